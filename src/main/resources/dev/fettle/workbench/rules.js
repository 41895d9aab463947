// The panel beside a rule file: its decision table, sliders to try inputs, and plots of its
// terms.
import { formatNumber } from '../report/page/format.js';
import { action, byId, fillOptions, make, oneAtATime, post, showFragment } from './common.js';
import * as files from './editor.js';

const values = new Map();
let sheet = null;
let drawn = {};
const currentRequest = () => ({
  path: files.current,
  drafts: files.drafts(),
  block: byId('block').value,
});

export const refresh = oneAtATime(async (outdated) => {
  const request = currentRequest();
  byId('desk').hidden = !files.isRules(request.path);
  if (byId('desk').hidden) return;
  const fresh = await post('sheet', request).catch(() => null);
  if (outdated()) return;
  byId('desk').classList.toggle('stale', !fresh);
  if (!fresh) {
    byId('desk').hidden = !sheet || sheet.path !== request.path;
    return;
  }
  sheet = { ...fresh, path: request.path };
  fillOptions(byId('block'), sheet.blocks, sheet.block);
  byId('block').hidden = sheet.blocks.length < 2;
  const now = {
    table: JSON.stringify([sheet.headers, sheet.rows, sheet.conclusions]),
    sliders: JSON.stringify([sheet.path, sheet.inputs]),
  };
  if (now.table !== drawn.table) byId('table').replaceChildren(table());
  if (now.sliders !== drawn.sliders) byId('sliders').replaceChildren(...sheet.inputs.map(slider));
  drawn = now;
  showFragment(byId('terms'), sheet.terms);
  explain();
});

const key = (input) => JSON.stringify([sheet.path, input.name, input.terms]);
const valueOf = (input) => values.get(key(input)) ?? input.terms[0] ?? input.value;

const explain = oneAtATime(async () => {
  const result = await post('explain', {
    ...currentRequest(),
    values: sheet.inputs.map((input) => input.name + '=' + valueOf(input)),
  }).catch(() => null);
  if (!result) return;
  showFragment(byId('answer'), result.answer);
  byId('table')
    .querySelectorAll('tbody tr')
    .forEach((row, r) => {
      row.classList.toggle('fired', result.supports[r] > 0);
      row.title =
        result.supports[r] > 0
          ? `Fires at ${formatNumber(result.supports[r], 2)} for the values under "Try inputs"`
          : '';
    });
});

function slider(input) {
  const setValue = (value) => {
    values.set(key(input), value);
    explain();
  };
  if (input.terms.length) {
    const choice = make('select', { onchange: () => setValue(choice.value) });
    fillOptions(choice, input.terms, valueOf(input));
    return make('label', {}, input.name, choice);
  }
  const step = 10 ** Math.floor(Math.log10((input.high - input.low || 1) / 100));
  const range = make('input', {
    type: 'range',
    min: input.low,
    max: input.high,
    step,
    value: valueOf(input),
    oninput: () => setValue((field.value = range.value)),
  });
  const field = make('input', {
    type: 'number',
    step: 'any',
    value: valueOf(input),
    ariaLabel: input.name,
    oninput: () => field.value !== '' && setValue((range.value = field.value)),
  });
  return make('label', {}, input.name, range, field);
}

function conclusion(row, column, term) {
  const choice = make('select', {
    ariaLabel: `${column}, rule ${sheet.rows[row][0]}`,
    onchange: action(async () => {
      const request = currentRequest();
      drawn.table = '';
      try {
        const { text } = await post('conclude', { ...request, row, column, term: choice.value });
        if (files.drafts()[request.path] !== request.drafts[request.path])
          throw new Error('The text changed meanwhile. Choose the conclusion again.');
        files.replace(request.path, text);
        files.goTo(sheet.lines[row]);
      } finally {
        refresh();
      }
    }),
  });
  fillOptions(choice, [...new Set([...sheet.conclusions[column], term])], term);
  return choice;
}

function table() {
  const used = sheet.headers
    .map((header, c) => c)
    .filter((c) => sheet.conclusions[sheet.headers[c]] || sheet.rows.some((row) => row[c] !== ''));
  const cell = (r, c) =>
    sheet.conclusions[sheet.headers[c]]
      ? make('td', {}, conclusion(r, sheet.headers[c], sheet.rows[r][c]))
      : make('td', { onclick: () => files.goTo(sheet.lines[r]) }, sheet.rows[r][c]);
  return make(
    'table',
    {},
    make(
      'thead',
      {},
      make('tr', {}, ...used.map((c) => make('th', { scope: 'col' }, sheet.headers[c]))),
    ),
    make(
      'tbody',
      {},
      ...sheet.rows.map((row, r) => make('tr', {}, ...used.map((c) => cell(r, c)))),
    ),
  );
}

const tabs = [...document.querySelectorAll('[role=tab]')];
tabs.forEach((tab) =>
  tab.addEventListener('click', () =>
    tabs.forEach((other) => {
      other.setAttribute('aria-selected', other === tab);
      byId(other.dataset.tab).hidden = other !== tab;
    }),
  ),
);
byId('block').onchange = refresh;
