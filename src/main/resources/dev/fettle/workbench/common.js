// What every part of the workbench uses: page elements, requests to the server, and fragments of
// reports.
import { activate } from '../report/page/page.js';

export const byId = (id) => document.getElementById(id);

// Creates an element. Children that are strings become text, never markup.
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function fillOptions(select, names, chosen) {
  select.replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}

export async function post(route, body = {}) {
  const response = await fetch(route, { method: 'POST', body: JSON.stringify(body) }).catch(() => {
    throw new Error('The workbench has stopped. Copy any unsaved text, and start it again.');
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

// Wraps a task so that only one call of it runs at a time. Calls that arrive meanwhile are merged
// into one more run. The task gets a function that tells whether such a newer call is waiting.
export function oneAtATime(work) {
  let busy = false;
  let again = false;
  return async function run() {
    again = busy;
    if (busy) return;
    busy = true;
    try {
      await work(() => again);
    } finally {
      busy = false;
      if (again) run();
    }
  };
}

// The fragment of a report that each element shows at present.
const shown = new Map();

// Shows a fragment of a report. The server's templates have already escaped the text in it.
export function showFragment(element, fragment) {
  const before = shown.get(element);
  if (before && fragment && before.html === fragment.html && before.data === fragment.data) return;
  if (before) before.release();
  element.innerHTML = fragment ? fragment.html : '';
  shown.set(element, {
    ...fragment,
    release: activate(element, fragment ? JSON.parse(fragment.data) : []),
  });
}

export function showAlert(message) {
  byId('alert').hidden = !message;
  byId('alert').firstChild.textContent = message;
}
byId('alert').lastChild.onclick = () => showAlert('');

// Wraps something that the user asks for, so that an error in it is shown in the alert bar.
export const action =
  (work) =>
  async (...values) => {
    showAlert('');
    try {
      await work(...values);
    } catch (problem) {
      showAlert(problem.message);
    }
  };

export function showView(name) {
  document.querySelectorAll('.view').forEach((each) => {
    each.hidden = each.id !== name + '-view';
  });
}
