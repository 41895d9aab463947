// What stands beside a rule file: its table, sliders for its inputs, and its terms.
const Desk = (() => {
  'use strict';
  const {byId, make, ask, show} = Bench;

  const values = new Map();
  let sheet = null;
  let drawn = {};
  const about = () => ({path: Files.current, drafts: Files.drafts(), block: byId('block').value});

  const refresh = Bench.inTurn(async outdated => {
    const request = about();
    byId('desk').hidden = !Files.isRules(request.path);
    if (byId('desk').hidden) return;
    const fresh = await ask('sheet', request).catch(() => null);
    if (outdated()) return;
    byId('desk').classList.toggle('stale', !fresh);
    if (!fresh) {
      byId('desk').hidden = !sheet || sheet.path !== request.path;
      return;
    }
    sheet = {...fresh, path: request.path};
    Bench.fillOptions(byId('block'), sheet.blocks, sheet.block);
    byId('block').hidden = sheet.blocks.length < 2;
    const now = {table: JSON.stringify([sheet.headers, sheet.rows, sheet.conclusions]), sliders: JSON.stringify([sheet.path, sheet.inputs])};
    if (now.table !== drawn.table) byId('table').replaceChildren(table());
    if (now.sliders !== drawn.sliders) byId('sliders').replaceChildren(...sheet.inputs.map(slider));
    drawn = now;
    show(byId('terms'), sheet.terms);
    explain();
  });

  const key = input => JSON.stringify([sheet.path, input.name, input.terms]);
  const valueOf = input => values.get(key(input)) ?? input.terms[0] ?? input.value;

  const explain = Bench.inTurn(async () => {
    const result = await ask('explain', {...about(), values: sheet.inputs.map(input => input.name + '=' + valueOf(input))}).catch(() => null);
    if (!result) return;
    show(byId('answer'), result.answer);
    byId('table').querySelectorAll('tbody tr').forEach((row, r) => {
      row.classList.toggle('fired', result.supports[r] > 0);
      row.title = result.supports[r] > 0 ? `Fires at ${FettleCharts.number(result.supports[r], 2)} for the values under "Try inputs"` : '';
    });
  });

  function slider(input) {
    const take = value => {
      values.set(key(input), value);
      explain();
    };
    if (input.terms.length) {
      const choice = make('select', {onchange: () => take(choice.value)});
      Bench.fillOptions(choice, input.terms, valueOf(input));
      return make('label', {}, input.name, choice);
    }
    const step = 10 ** Math.floor(Math.log10((input.high - input.low || 1) / 100));
    const range = make('input', {type: 'range', min: input.low, max: input.high, step, value: valueOf(input), oninput: () => take(field.value = range.value)});
    const field = make('input', {type: 'number', step: 'any', value: valueOf(input), ariaLabel: input.name, oninput: () => field.value !== '' && take(range.value = field.value)});
    return make('label', {}, input.name, range, field);
  }

  function conclusion(row, column, term) {
    const choice = make('select', {ariaLabel: `${column}, rule ${sheet.rows[row][0]}`, onchange: Bench.action(async () => {
      const request = about();
      drawn.table = '';
      try {
        const {text} = await ask('conclude', {...request, row, column, term: choice.value});
        if (Files.drafts()[request.path] !== request.drafts[request.path]) throw new Error('The text changed meanwhile. Choose the conclusion again.');
        Files.replace(request.path, text);
        Files.goTo(sheet.lines[row]);
      } finally {
        refresh();
      }
    })});
    Bench.fillOptions(choice, [...new Set([...sheet.conclusions[column], term])], term);
    return choice;
  }

  function table() {
    const used = sheet.headers.map((header, c) => c).filter(c => sheet.conclusions[sheet.headers[c]] || sheet.rows.some(row => row[c] !== ''));
    const cell = (r, c) => sheet.conclusions[sheet.headers[c]] ? make('td', {}, conclusion(r, sheet.headers[c], sheet.rows[r][c]))
      : make('td', {onclick: () => Files.goTo(sheet.lines[r])}, sheet.rows[r][c]);
    return make('table', {}, make('thead', {}, make('tr', {}, ...used.map(c => make('th', {scope: 'col'}, sheet.headers[c])))),
      make('tbody', {}, ...sheet.rows.map((row, r) => make('tr', {}, ...used.map(c => cell(r, c))))));
  }

  const tabs = [...document.querySelectorAll('[role=tab]')];
  tabs.forEach(tab => tab.addEventListener('click', () => tabs.forEach(other => {
    other.setAttribute('aria-selected', other === tab);
    byId(other.dataset.tab).hidden = other !== tab;
  })));
  byId('block').onchange = refresh;

  return {refresh};
})();
