// The workbook's sheets, one at a time.

import {act} from './api.js';
import {button, byId, element, redraw} from './dom.js';
import {Grid} from './grid.js';

export const grid = new Grid(byId('sheet-grid'), {
  hint: 'Click on a cell to see what it means. Paste from Excel anywhere; with its header row, each column finds its place. ' +
    'Arrow keys and Enter move, and Ctrl+Enter also fills the empty cells below.'
});

byId('drop-unfilled').addEventListener('click', () => act('remove-rows', {sheet: 'Products', rows: unfilled().map(line => line.number)}));

/** `openSheet` is told which one the planner picks. */
export function showSheets(workbook, title, marks, openSheet) {
  const sheets = workbook.grids.filter(sheet => sheet.title !== 'Plan' && !workbook.lists[sheet.title]);
  const shown = sheets.find(sheet => sheet.title === title) ?? sheets[0];
  const titles = sheets.map(sheet => sheet.title);
  redraw(byId('sheets'), titles, () => titles.map(each => button(each, () => openSheet(each))));
  [...byId('sheets').children].forEach((chip, index) => chip.setAttribute('aria-pressed', sheets[index] === shown));
  grid.show(shown, marks);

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
