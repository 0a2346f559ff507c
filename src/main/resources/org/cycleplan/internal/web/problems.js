// Problems as a list, and at their cells.

import {button, element, redraw} from './dom.js';

const CELL = /![A-Z]+\d+|, line \d+, column [A-Z]+/g;
const MOST_LISTED = 6;

/** Gives, for a place such as Products!C4, the first message that names it. */
export function messagesByPlace(messages) {
  const byCell = new Map();
  for (const message of messages) {
    for (const found of message.matchAll(CELL)) {
      const named = {message, upTo: message.slice(0, found.index + found[0].length)};
      byCell.set(found[0], [...(byCell.get(found[0]) ?? []), named]);
    }
  }
  return place => byCell.size && byCell.get(place.match(CELL)?.at(-1))?.find(named => named.upTo.endsWith(place))?.message;
}

/** The same problem in many cells is said once. A link leads to its first cell, if `wayTo` has one. */
export function listProblems(node, problems, wayTo = () => null) {
  const groups = new Map();
  for (const problem of problems) {
    const what = problem.replace(/^[^:]*![A-Z]+\d+: /, '');
    groups.set(what, [...(groups.get(what) ?? []), problem]);
  }
  const lines = [...groups.values()].map(([first, ...others]) => ({
    first,
    text: first + (others.length ? ` Likewise in ${others.length} more ${others.length === 1 ? 'cell' : 'cells'}.` : '')
  }));
  const paragraph = ({first, text}) => element('p', {}, wayTo(first) ? button(text, () => wayTo(first)?.(), {class: 'link'}) : text);
  redraw(node, problems, () => [
    ...lines.slice(0, MOST_LISTED).map(paragraph),
    ...(lines.length > MOST_LISTED
      ? [element('details', {}, element('summary', {}, `${lines.length - MOST_LISTED} more`), ...lines.slice(MOST_LISTED).map(paragraph))]
      : [])
  ]);
}

/** Some lines of a file, with the cells that problems name marked. */
export function excerptTable(excerpt, problems) {
  const problemAt = messagesByPlace(problems);
  const row = line => element('tr', {},
    element('th', {scope: 'row', class: 'number'}, line.number),
    ...line.texts.map((text, column) => {
      const problem = problemAt(line.places[column]);
      return element('td', {class: problem ? 'wrong' : false, title: problem || false}, text);
    }));
  return element('div', {class: 'excerpt'},
    element('p', {class: 'note'}, `Some lines of ${excerpt.sheet}`),
    element('div', {class: 'scroll', tabindex: 0}, element('table', {}, element('tbody', {}, ...excerpt.lines.map(row)))));
}
