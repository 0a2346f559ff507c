// Joins the screens. The server holds all work, so the page only shows its latest view.

import * as api from './api.js';
import {button, byId, element, onChoose, onDrop, onSubmit, redraw} from './dom.js';
import {showLists} from './lists.js';
import {excerptTable, listProblems, messagesByPlace} from './problems.js';
import {showQuestion} from './question.js';
import {showResult} from './results.js';
import {grid, showSheets} from './sheets.js';
import {promises, runs, showWhatIf} from './whatif.js';

const TABS = ['data', 'plan', 'whatif', 'policies', 'next'];
const onClick = (id, work) => byId(id).addEventListener('click', work);
const isTyping = () => [grid, runs, promises].some(each => each.isTyping());

let view = null;
let screen = sessionStorage.screen;
let sheet = sessionStorage.sheet;
let searchGoal = null;
let opening = false;

function show(latest) {
  if (latest.day !== view?.day) byId('day').value = latest.day;
  const hasOpened = opening && latest.revision !== view.revision;
  view = latest;
  opening &&= !hasOpened;
  if (hasOpened) sheet = 'Products';
  if (hasOpened || !screen) screen = view.plan ? 'plan' : view.workbook ? 'data' : 'start';
  const hasFound = searchGoal && !view.search.running && view.refusal.length === 0;
  if (hasFound) screen = searchGoal === 'compare' ? 'policies' : 'plan';
  showSearch(view.search);
  draw();
  showQuestion(view.question);
  if (hasOpened || hasFound) byId(`tab-${screen}`).focus();
}

function draw() {
  const {workbook} = view;
  const shown = workbook ? screen : 'start';
  Object.assign(sessionStorage, {screen: shown, sheet});
  for (const id of ['start', ...TABS]) byId(id).hidden = id !== shown;
  for (const id of TABS) {
    byId(`tab-${id}`).setAttribute('aria-selected', id === shown);
    byId(`tab-${id}`).tabIndex = id === (shown === 'start' ? TABS[0] : shown) ? 0 : -1;
  }
  byId('tools').hidden = byId('tabs').hidden = !workbook;
  byId('unsaved').hidden = !view.unsaved;
  byId('file-name').textContent = workbook?.name ?? '';
  byId('undo').setAttribute('aria-disabled', !view.canUndo);
  byId('redo').setAttribute('aria-disabled', !view.canRedo);
  document.title = workbook ? `${workbook.name} – cycleplan` : 'cycleplan';
  redraw(byId('examples'), view.examples, () => view.examples.map(exampleCard));
  const problems = shown === 'start' ? [] : workbook.problems;
  listProblems(byId('refusal'), view.refusal.filter(each => !problems.includes(each)), wayTo);
  listProblems(byId('problems'), problems, wayTo);
  byId('excerpts').replaceChildren(...(problems.length ? workbook.excerpts.map(each => excerptTable(each, problems)) : []));
  if (workbook) drawScreen(shown, workbook);
}

function drawScreen(shown, workbook) {
  const marks = {problem: messagesByPlace([...workbook.problems, ...view.refusal]), note: messagesByPlace(workbook.notes)};
  document.querySelectorAll('[data-without-plan]').forEach(hint => hint.hidden = Boolean(view.plan) || workbook.problems.length > 0);
  if (shown === 'data') {
    showSheets(workbook, sheet, marks, openSheet);
    showLists(byId('data-lists'), ['Orders', 'Forecast'], workbook, openSheet);
  } else if (shown === 'whatif') {
    showWhatIf(view, marks);
  } else if (shown !== 'start') {
    showResult(shown, view[shown]);
  }
  if (shown === 'next') showLists(byId('next-lists'), ['Stock', 'Open orders', 'Orders', 'Forecast'], workbook, openSheet);
}

function showSearch(search) {
  const hasStarted = search.running && !searchGoal;
  searchGoal = search.running ? search.goal : null;
  byId('search').hidden = !search.running;
  byId('main').inert = byId('tools').inert = search.running;
  byId('search-stage').textContent = search.stopping ? 'Stopping, and working out the figures…' : `${search.stage}…`;
  byId('search-cost').textContent = search.bestCost ? `Best so far: about ${search.bestCost} per week` : '';
  if (hasStarted) byId('stop').focus();
}

function exampleCard({name, title, about}) {
  const card = button('', () => open(() => api.act('example', {name})), {class: 'card', 'data-example': name});
  card.append(element('strong', {}, title), element('span', {class: 'note'}, about));
  return card;
}

/** An export may first need answers, so the screen changes with the next new draft. */
async function open(request) {
  opening = true;
  await request();
  opening &&= Boolean(view.question);
}

function go(id) {
  screen = id;
  view.refusal = [];
  draw();
}

function openSheet(title) {
  sheet = title;
  go('data');
}

/** What leads to the cell that a problem names, if a grid has it. */
function wayTo(problem) {
  const names = messagesByPlace([problem]);
  for (const {title, lines} of view.workbook?.grids ?? []) {
    const line = lines.find(each => each.places.some(names));
    if (line) {
      return () => {
        [screen, sheet] = title === 'Plan' ? ['whatif', sheet] : ['data', title];
        draw();
        (title === 'Plan' ? runs : grid).focus(line.number, line.places.findIndex(names));
      };
    }
  }
  return null;
}

function refuse(sentences) {
  listProblems(byId('refusal'), sentences);
  byId('refusal').scrollIntoView({block: 'nearest'});
}

TABS.forEach(id => onClick(`tab-${id}`, () => go(id)));
byId('tabs').addEventListener('keydown', event => {
  const step = {ArrowRight: 1, ArrowLeft: -1}[event.key];
  if (step) {
    go(TABS.at((TABS.indexOf(screen) + step) % TABS.length));
    byId(`tab-${screen}`).focus();
  }
});
onClick('open', () => {
  go('start');
  byId('choose').focus();
});
onClick('choose', () => byId('file').click());
onClick('undo', () => api.act('undo'));
onClick('redo', () => api.act('redo'));
onClick('save', () => api.download('plan', 'xlsx'));
onClick('optimize', () => api.search('optimize'));
onClick('compare', () => api.search('compare'));
onClick('stop', api.stop);
onSubmit(byId('next-form'), () => api.act('load-cycle', {date: byId('day').value}));
onChoose(byId('file'), file => open(() => api.upload(file)));
onDrop(document.body, file => byId('start').hidden
  ? refuse(['Drop a list onto its own card. To start from another file, choose Open… first.'])
  : open(() => api.upload(file)));

addEventListener('keydown', event => {
  const action = {z: event.shiftKey ? 'redo' : 'undo', y: 'redo'}[event.key?.toLowerCase()];
  const isOwnField = event.target.matches('form input') || isTyping();
  if (action && (event.ctrlKey || event.metaKey) && !isOwnField && !searchGoal) {
    event.preventDefault();
    api.act(action);
  }
});
addEventListener('beforeunload', event => {
  if (view?.unsaved || isTyping() || api.isWaiting()) event.preventDefault();
});
// A new address differs only in its token, which alone would not load the page again.
addEventListener('hashchange', () => location.reload());

api.connect({
  view(latest) {
    show(latest);
    if (latest.refusal.length) byId('refusal').scrollIntoView({block: 'nearest'});
  },
  search: showSearch,
  busy(isBusy) {
    byId('busy').textContent = isBusy ? 'Working…' : '';
  },
  refuse
});
