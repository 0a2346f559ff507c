// Asks how to read an export, with a look at its lines.

import {act} from './api.js';
import {byId, element, onSubmit, redraw} from './dom.js';
import {excerptTable, listProblems} from './problems.js';

const dialog = byId('question');
const form = byId('question-form');
const UNSAID = ['', 'As the file shows'];

onSubmit(form, () => {
  const field = name => form.elements[name];
  act('answer', {
    columns: Object.fromEntries([...form.querySelectorAll('[data-column]')].map(select => [select.dataset.column, select.value])),
    dateOrder: field('dateOrder').value,
    decimalMark: field('decimalMark').value,
    ledger: field('ledger').checked,
    skip: field('skip').checked
  });
});
byId('question-cancel').addEventListener('click', () => act('drop-question'));
dialog.addEventListener('cancel', () => act('drop-question'));

export function showQuestion(question) {
  if (!question) {
    dialog.close();
    return;
  }
  byId('question-title').textContent = `How should ${question.file} be read?`;
  const asExport = question.startsPlant && /\.xls/i.test(question.file) ? ['It has no Products sheet, so it is read as an order history.'] : [];
  listProblems(byId('question-problems'), [...asExport, ...question.problems]);
  redraw(byId('question-lines'), question, () => [excerptTable(question.excerpt, question.problems)]);
  redraw(byId('question-fields'), question, () => [
    ...question.columns.map(column =>
      choice(`${column.name} column`, {'data-column': column.name}, column, [UNSAID, ...question.excerpt.headers.map(header => [header, header])])),
    choice('Dates', {name: 'dateOrder'}, question.dateOrder,
      [UNSAID, ['dmy', 'Day first: 31/01/27'], ['mdy', 'Month first: 01/31/27'], ['ymd', 'Year first: 27/01/31']]),
    choice('Numbers', {name: 'decimalMark'}, question.decimalMark, [UNSAID, ['point', 'Decimal point: 1,234.5'], ['comma', 'Decimal comma: 1.234,5']]),
    tick('It is a ledger, in which a sale is a negative quantity', 'ledger', question.ledger),
    tick('Go on without the lines that cannot be used', 'skip', question.skip)
  ]);
  if (!dialog.open) dialog.showModal();
  (form.querySelector('.asked select, .asked input') ?? form.querySelector('select')).focus();
}

function choice(label, attributes, {asked, answer}, options) {
  return element('label', {class: asked && 'asked'}, label,
    element('select', attributes, ...options.map(([value, text]) =>
      element('option', {value, selected: value === answer}, asked && value === '' ? 'Choose…' : text))));
}

function tick(label, name, {asked, answer}) {
  return element('label', {class: `tick ${asked ? 'asked' : ''}`, hidden: !asked && !answer},
    element('input', {type: 'checkbox', name, checked: answer}), ' ', label);
}
