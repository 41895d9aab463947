// What every part of the workbench uses: its elements, the server, and pieces of reports.
const Bench = (() => {
  'use strict';

  const byId = id => document.getElementById(id);

  // Children that are strings become text, never markup.
  function make(tag, properties = {}, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  function fillOptions(select, names, chosen) {
    select.replaceChildren(...names.map(name => new Option(name, name, false, name === chosen)));
  }

  async function ask(route, body = {}) {
    const response = await fetch(route, {method: 'POST', body: JSON.stringify(body)}).catch(() => {
      throw new Error('The workbench has stopped. Copy any unsaved text, and start it again.');
    });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  // Keeps one request under way, and then sends only the newest of those that waited.
  function inTurn(work) {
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

  // Shows a fragment, whose markup the server's templates have escaped.
  const shown = new Map();
  function show(element, fragment) {
    const before = shown.get(element);
    if (before && fragment && before.html === fragment.html && before.data === fragment.data) return;
    if (before) before.release();
    element.innerHTML = fragment ? fragment.html : '';
    shown.set(element, {...fragment, release: Fettle.show(element, fragment ? JSON.parse(fragment.data) : [])});
  }

  function alert(message) {
    byId('alert').hidden = !message;
    byId('alert').firstChild.textContent = message;
  }
  byId('alert').lastChild.onclick = () => alert('');

  // An action of the user's, whose failure is shown.
  const action = work => async (...values) => {
    alert('');
    try {
      await work(...values);
    } catch (problem) {
      alert(problem.message);
    }
  };

  function view(name) {
    document.querySelectorAll('.view').forEach(each => { each.hidden = each.id !== name + '-view'; });
  }

  return {byId, make, fillOptions, ask, inTurn, show, alert, action, view};
})();
