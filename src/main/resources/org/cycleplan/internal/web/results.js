// A report, with the files that can be taken from it.

import {download} from './api.js';
import {button, byId, element, redraw, showReport} from './dom.js';

/** The subject is plan, policies or next. */
export function showResult(subject, result) {
  showReport(byId(`${subject}-report`), result?.html);
  redraw(byId(`${subject}-downloads`), result?.lines, () => {
    if (!result) return [];
    const line = element('select', {'aria-label': 'Line of the schedule', hidden: result.lines.length === 0},
      element('option', {value: ''}, 'of all lines'),
      ...result.lines.map((name, index) => element('option', {value: index}, `of ${name}`)));
    const link = (text, form) => button(text, () => download(subject, form, line.value), {'data-form': form});
    return ['Download:', link('Workbook', 'xlsx'), link('This page', 'html'), link('Schedule as CSV', 'csv'), link('Schedule as calendar', 'ics'), line];
  });
}
