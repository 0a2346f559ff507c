// The plan's levers beside its figures, and the variants that are kept.

import {act} from './api.js';
import {button, byId, element, onSubmit, redraw, showReport} from './dom.js';
import {Grid} from './grid.js';

let figures = new Map();

export const runs = new Grid(byId('runs-grid'), {ordered: true, hint: 'Change hours or a stock, or move a run, and the figures follow.'});
export const promises = new Grid(byId('promises-grid'), {
  hint: 'The small figures show what the last change did.',
  only: ['Product', 'Orders per week', 'Lead time (days)', 'On-time target'],
  results: ['On time', 'Cost per week'],
  resultsOf(line, at, cell) {
    const product = figures.get(line.texts[0]);
    const [figure, change] = at === 0 ? [product?.onTime, product?.onTimeChange] : [product?.cost, product?.costChange];
    cell.classList.toggle('missed', at === 0 && Boolean(product?.missed));
    cell.replaceChildren(figure ?? '', element('span', {class: 'change'}, change));
  }
});

onSubmit(byId('demand-form'), () => act('demand', {percent: byId('demand').valueAsNumber}));
onSubmit(byId('variant-form'), async () => {
  if (await act('keep-variant', {name: byId('variant-name').value})) byId('variant-name').value = '';
});

export function showWhatIf({plan, variants, workbook}, marks) {
  figures = new Map(plan?.products.map(product => [product.name, product]));
  for (const [grid, title] of [[runs, 'Plan'], [promises, 'Products']]) {
    const sheet = workbook.grids.find(each => each.title === title);
    if (sheet) grid.show(sheet, marks);
  }
  byId('by-forecast').hidden = !workbook.hasForecast;
  byId('demand-form').hidden = workbook.hasForecast;
  byId('tiles').replaceChildren(
    tile('Cost per week', plan?.cost, plan?.costChange),
    tile('Products that keep their promise', plan?.promisesKept, '', plan?.products.some(product => product.missed)),
    tile('Cycle, in working days', plan?.cycleDays),
    tile('Every target and limit met', plan && (plan.feasible ? 'yes' : 'no'), '', plan && !plan.feasible));
  redraw(byId('misses'), plan?.misses, () => (plan?.misses ?? []).map(miss => element('p', {class: 'missed'}, miss)));
  showReport(byId('variant-table'), variants.html);
  redraw(byId('variant-tools'), variants.names, () => variants.names.map(name => element('span', {},
    button(`Go back to “${name}”`, () => act('open-variant', {name})), ' ',
    button('✕', () => act('remove-variant', {name}), {'aria-label': `Remove ${name}`, title: `Remove ${name}`}))));
}

function tile(label, figure, change, missed) {
  return element('div', {class: `tile ${missed ? 'missed' : ''}`},
    label, element('div', {}, element('strong', {}, figure ?? '–'), element('span', {class: 'change'}, change)));
}
