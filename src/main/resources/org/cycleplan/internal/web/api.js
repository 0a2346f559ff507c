// Talks to the server, one request at a time, and passes on each view that comes back.

const token = new URLSearchParams(location.hash.slice(1)).get('token') ?? '';
const POLL_MILLISECONDS = 250;

let view = null;
let listener = null;
let last = Promise.resolve();
let waiting = 0;

export const isWaiting = () => waiting > 0;

/** The listener has `view`, `search`, `busy` and `refuse`. */
export function connect(newListener) {
  listener = newListener;
  return queue(async () => take(await send('GET', 'view')));
}

export const act = (action, body = {}) =>
  queue(async () => take(await send('POST', `do/${action}`, JSON.stringify({...body, revision: view.revision}))));

export const search = goal => queue(async () => take(await send('POST', `search/${goal}`)));

export const stop = () => send('POST', 'stop').catch(lost);

/** With no list, it is a workbook or an export to start from. */
export function upload(file, list) {
  if (file.size > view.mostMegabytes * 2 ** 20) {
    listener.refuse([`${file.name} is too large: the limit is ${view.mostMegabytes} MB.`]);
    return Promise.resolve(false);
  }
  const path = `file${list ? '/' + encodeURIComponent(list) : ''}?name=${encodeURIComponent(file.name)}`;
  return queue(async () => take(await send('POST', path, file)));
}

export const download = (subject, form, line = '') => queue(async () => {
  const response = await send('POST', `download/${subject}/${form}?line=${line}`);
  if (!response.ok) return take(response);
  const link = document.createElement('a');
  link.download = decodeURIComponent(response.headers.get('Content-Disposition').split("''")[1]);
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return take(await send('GET', 'view'));
});

/** For what is typed as the page goes away, which cannot wait for its turn. */
export const actWhileLeaving = (action, body) =>
  send('POST', `do/${action}`, JSON.stringify({...body, revision: view.revision + waiting}), true);

function send(method, path, body, keepalive = false) {
  return fetch(`api/${path}`, {method, body, keepalive, headers: {'X-Cycleplan-Token': token}});
}

/** Resolves to whether it was done. */
function queue(work) {
  listener.busy(++waiting > 0);
  last = last.then(work).catch(lost).finally(() => listener.busy(--waiting > 0));
  return last;
}

async function take(response) {
  const answer = await response.json();
  if (answer.revision === undefined) {
    listener.refuse(answer.refusal);
    return false;
  }
  view = answer;
  listener.view(view);
  if (view.search.running) setTimeout(watch, POLL_MILLISECONDS);
  return view.refusal.length === 0;
}

async function watch() {
  try {
    const progress = await (await send('GET', 'search')).json();
    if (progress.running) {
      listener.search(progress);
      setTimeout(watch, POLL_MILLISECONDS);
    } else {
      await connect(listener);
    }
  } catch (failure) {
    lost(failure);
  }
}

function lost(failure) {
  console.error(failure);
  listener.search({running: false});
  listener.refuse(['cycleplan does not answer. If its window was closed, start it again, and use the address that it prints.']);
  return false;
}
