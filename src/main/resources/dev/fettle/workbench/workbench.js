// Ties the workbench together: the folder's lists, and what happens after each pause in typing.
(() => {
  'use strict';
  const {byId, make, ask, action} = Bench;
  const PAUSE = 250;

  let timer = 0;
  let previews = 0;
  let selected = null;
  let previewed = null;
  const check = Bench.inTurn(Files.check);

  function mark() {
    document.querySelectorAll('nav li button').forEach(button => {
      button.setAttribute('aria-current', button.title === selected);
      button.classList.toggle('dirty', Files.isDirty(button.title));
    });
    byId('path').textContent = Files.current;
    byId('save').disabled = !Files.isDirty(Files.current);
    byId('saved').textContent = byId('save').disabled ? 'Saved' : 'Not saved';
  }

  function note(text) {
    byId('effect-note').hidden = !text;
    byId('effect-note').textContent = text;
  }

  async function preview() {
    const own = ++previews;
    const study = byId('study').value;
    if (!study) return note('This folder has no study to try the rules on.');
    const slow = setTimeout(() => own === previews && byId('effect').classList.add('stale'), 600);
    const result = await ask('preview', {study, policy: byId('policy').value, drafts: Files.drafts()}).catch(problem => problem);
    clearTimeout(slow);
    if (own !== previews) return;
    byId('effect').classList.toggle('stale', result instanceof Error);
    if (result instanceof Error) {
      if (study !== previewed) Bench.show(byId('effect'), null);
      return note('No new figures. ' + result.message.split('\n')[0]);
    }
    note(result.files.includes(Files.current) ? '' : 'The chosen study does not use this file.');
    Bench.show(byId('effect'), result.effect);
    Bench.fillOptions(byId('policy'), result.policies, result.policy);
    byId('policy-label').hidden = result.policies.length < 2;
    byId('decisions').replaceChildren(...result.vary.map(flag => new Option(flag)));
    if (study !== previewed) byId('vary').value = result.vary[0] ?? '';
    previewed = study;
  }

  function refresh() {
    clearTimeout(timer);
    if (!Files.current) return;
    mark();
    preview();
    check();
    Desk.refresh();
  }

  Files.onChange = () => {
    selected = Files.current;
    mark();
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE);
  };

  async function edit(path) {
    await Files.open(path);
    selected = path;
    if (!Files.isRules(path)) byId('study').value = path;
    refresh();
  }

  function read(result) {
    Runs.openReport(selected = result);
    mark();
  }

  const entry = (path, open) => make('button', {type: 'button', title: path, onclick: action(() => open(path))}, path.slice(path.lastIndexOf('/') + 1));

  // List items, with a folder's name above each run of its paths.
  function items(paths, content) {
    const folder = path => path.slice(0, Math.max(0, path.lastIndexOf('/')));
    return paths.flatMap((path, i) => [...folder(path) === folder(paths[i - 1] ?? '') ? [] : [make('li', {className: 'folder'}, folder(path) + '/')], make('li', {}, ...content(path))]);
  }

  async function list() {
    const contents = await ask('contents');
    const ticked = () => [...document.querySelectorAll('#results :checked')].map(box => box.value);
    const kept = ticked();
    const enable = () => { byId('compare').disabled = ticked().length < 2; };
    byId('folder').textContent = contents.name;
    ['studies', 'rules'].forEach(kind => byId(kind).replaceChildren(...items(contents[kind], path => [entry(path, edit)])));
    byId('results').replaceChildren(...items(contents.results, path => [
      make('input', {type: 'checkbox', value: path, checked: kept.includes(path), ariaLabel: 'Compare ' + path, onchange: enable}), entry(path, read)]));
    byId('no-results').hidden = contents.results.length > 0;
    Bench.fillOptions(byId('study'), contents.studies, byId('study').value);
    ['evaluate', 'sweep', 'optimise'].forEach(id => { byId(id).disabled = !contents.studies.length; });
    enable();
    mark();
    return contents;
  }

  Runs.onResult = async (result, watched) => {
    await list();
    if (watched) read(result);
  };
  Runs.onCancel = () => edit(Files.current);
  Runs.onSaved = refresh;
  byId('study').onchange = byId('policy').onchange = refresh;
  byId('save').onclick = action(async () => {
    await Files.save(Files.current);
    refresh();
  });
  byId('revert').onclick = action(async () => {
    if (Files.isDirty(Files.current) && !confirm('Drop your unsaved edits to ' + Files.current + '?')) return;
    await Files.reload(Files.current);
    refresh();
  });
  addEventListener('keydown', event => {
    if ((event.ctrlKey || event.metaKey) && event.key === 's') {
      event.preventDefault();
      byId('save').click();
    }
  });
  addEventListener('beforeunload', event => Files.unsaved().length && event.preventDefault());
  addEventListener('focus', () => list().catch(problem => Bench.alert(problem.message)));

  action(async () => {
    const contents = await list();
    const first = contents.studies[0] ?? contents.rules[0];
    await (first ? edit(first) : Bench.view('empty'));
    const status = await ask('status');
    if (status.state === 'running') await Runs.watch(status);
  })();
})();
