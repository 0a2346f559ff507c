// Small helpers for the document. Users' text only ever goes into text nodes.

export const byId = id => document.getElementById(id);

/** Attributes that start with "on" are listeners. */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value === true ? '' : value);
  }
  node.append(...children.filter(child => child || child === 0));
  return node;
}

export const button = (text, onclick, attributes = {}) => element('button', {type: 'button', onclick, ...attributes}, text);

const drawnFrom = new WeakMap();

/** Draws again only if the data differ, so that the focus stays where it is. */
export function redraw(node, data, children) {
  const key = JSON.stringify(data ?? null);
  if (drawnFrom.get(node) !== key) {
    drawnFrom.set(node, key);
    node.replaceChildren(...children());
  }
}

/** For the server's reports, in which it has escaped all text. */
export function showReport(node, html = '') {
  redraw(node, html, () => [Object.assign(element('div'), {innerHTML: html})]);
}

export function onDrop(node, take) {
  node.addEventListener('dragover', event => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    node.classList.add('over');
  });
  node.addEventListener('dragleave', () => node.classList.remove('over'));
  node.addEventListener('drop', event => {
    node.classList.remove('over');
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    take(event.dataTransfer.files[0]);
  });
}

export function onChoose(input, take) {
  input.addEventListener('change', () => {
    if (input.files.length) take(input.files[0]);
    input.value = '';
  });
}

export function onSubmit(form, act) {
  form.addEventListener('submit', event => {
    event.preventDefault();
    act();
  });
}
