// The cards onto which exports are dropped.

import {act, upload} from './api.js';
import {button, element, onChoose, onDrop, redraw} from './dom.js';

const LISTS = {
  'Orders': ['Order history', 'A date, a product and a quantity for each past order.'],
  'Forecast': ['Forecast', 'Units per product and week or month, if you have one.'],
  'Stock': ['Stock on hand', 'Units of every product, before open orders are taken off.'],
  'Open orders': ['Open orders', 'Product, quantity still owed, and due date.']
};

/** `openSheet` shows the sheet on which a list can be typed instead. */
export function showLists(node, names, workbook, openSheet) {
  const cards = names.map(name => ({name, file: workbook.lists[name], rows: workbook.grids.find(grid => grid.title === name)?.lines.length}));
  redraw(node, [cards, workbook.holdsHistory], () => cards.map(({name, file, rows}) => {
    const [title, about] = LISTS[name];
    const input = element('input', {type: 'file', accept: '.csv,.txt,.tsv,.xlsx,.xlsm,.xls', hidden: true, 'data-list': name});
    const isInside = name === 'Orders' ? workbook.holdsHistory : rows > 0;
    const tool = (text, work) => button(text, work, {'aria-label': `${title}: ${text}`});
    const card = element('div', {class: 'card'},
      element('strong', {}, title),
      element('span', {class: 'note'}, about),
      element('span', {}, file ? `✓ ${file}` : isInside ? '✓ In the workbook. Drop a newer one here.' : 'Drop a file here.'),
      element('div', {class: 'row'}, input,
        tool('Choose…', () => input.click()),
        file && tool('Columns…', () => act('review-list', {list: name})),
        file && tool('Remove', () => act('remove-list', {list: name})),
        !file && rows !== undefined && tool('Type or paste', () => openSheet(name))));
    onChoose(input, chosen => upload(chosen, name));
    onDrop(card, dropped => upload(dropped, name));
    return card;
  }));
}
