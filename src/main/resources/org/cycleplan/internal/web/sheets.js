// The workbook's sheets, one at a time.

import {act} from './api.js';
import {button, byId, element, redraw} from './dom.js';
import {Grid} from './grid.js';

export const grid = new Grid(byId('sheet-grid'), {
  hint: 'Click on a cell to see what it means. Paste from Excel anywhere; with its header row, each column finds its place. ' +
    'Arrow keys and Enter move, and Ctrl+Enter also fills the empty cells below.'
});

let products = [];

byId('drop-unfilled').addEventListener('click', () => act('remove-rows', {sheet: 'Products', rows: unfilled().map(line => line.number)}));
byId('list-products').addEventListener('click', () => {
  const {title, lines, spareRow} = grid.sheet;
  const top = lines[0]?.number ?? spareRow;
  const cells = title === 'Stock'
    ? products.map((text, below) => ({row: spareRow, below, column: 0, text}))
    : [{row: top, column: 0, text: lines[0]?.texts[0] || 'From \\ To'},
      ...products.flatMap((text, index) => [{row: top, column: index + 1, text}, {row: top, below: index + 1, column: 0, text}])];
  act('type', {sheet: title, cells});
});

/** `openSheet` is told which one the planner picks. */
export function showSheets(workbook, title, marks, openSheet) {
  const sheets = workbook.grids.filter(sheet => sheet.title !== 'Plan' && !workbook.lists[sheet.title]);
  const shown = sheets.find(sheet => sheet.title === title) ?? sheets[0];
  const titles = sheets.map(sheet => sheet.title);
  redraw(byId('sheets'), titles, () => titles.map(each => button(each, () => openSheet(each))));
  [...byId('sheets').children].forEach((chip, index) => chip.setAttribute('aria-pressed', sheets[index] === shown));
  grid.show(shown, marks);

  products = workbook.grids.find(sheet => sheet.title === 'Products')?.lines.map(line => line.texts[0]).filter(Boolean) ?? [];
  const filled = shown.lines.flatMap(line => line.texts).filter(Boolean).length;
  byId('start-sheet').hidden = !(shown.title === 'Stock' ? filled === 0 : shown.title === 'Changeovers' && filled <= 1 && products.length <= 100);
  const empty = shown.title === 'Products' && !workbook.usable ? unfilled().length : 0;
  byId('fill-in').hidden = empty === 0;
  byId('drop-unfilled').hidden = empty === shown.lines.length;
  redraw(byId('notes'), workbook.notes, () =>
    workbook.notes.length ? [element('h2', {}, 'Good to know'), ...workbook.notes.map(note => element('p', {}, note))] : []);
}

function unfilled() {
  const speed = grid.sheet.headings.findIndex(heading => heading.text === 'Units per hour');
  return grid.sheet.lines.filter(line => line.texts[speed] === '');
}
