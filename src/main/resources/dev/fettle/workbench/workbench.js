// Starts the workbench. It lists the files of the folder, and refreshes the preview after each
// pause in typing.
import {
  action,
  byId,
  fillOptions,
  make,
  oneAtATime,
  post,
  showAlert,
  showFragment,
  showView,
} from './common.js';
import * as files from './editor.js';
import { refresh as refreshRulePanel } from './rules.js';
import * as runs from './runs.js';

const TYPING_PAUSE_MS = 250;

let timer = 0;
let previews = 0;
let selected = null;
let previewed = null;
const check = oneAtATime(files.check);

function updateFileStatus() {
  document.querySelectorAll('nav li button').forEach((button) => {
    button.setAttribute('aria-current', button.title === selected);
    button.classList.toggle('dirty', files.isDirty(button.title));
  });
  byId('path').textContent = files.current;
  byId('save').disabled = !files.isDirty(files.current);
  byId('saved').textContent = byId('save').disabled ? 'Saved' : 'Not saved';
}

function note(text) {
  byId('effect-note').hidden = !text;
  byId('effect-note').textContent = text;
}

async function preview() {
  const thisPreview = ++previews;
  const study = byId('study').value;
  if (!study) return note('This folder has no study to try the rules on.');
  const slow = setTimeout(
    () => thisPreview === previews && byId('effect').classList.add('stale'),
    600,
  );
  const result = await post('preview', {
    study,
    policy: byId('policy').value,
    drafts: files.drafts(),
  }).catch((problem) => problem);
  clearTimeout(slow);
  if (thisPreview !== previews) return;
  byId('effect').classList.toggle('stale', result instanceof Error);
  if (result instanceof Error) {
    if (study !== previewed) showFragment(byId('effect'), null);
    return note('No new figures. ' + result.message.split('\n')[0]);
  }
  note(result.files.includes(files.current) ? '' : 'The chosen study does not use this file.');
  showFragment(byId('effect'), result.effect);
  fillOptions(byId('policy'), result.policies, result.policy);
  byId('policy-label').hidden = result.policies.length < 2;
  byId('decisions').replaceChildren(...result.vary.map((flag) => new Option(flag)));
  if (study !== previewed) byId('vary').value = result.vary[0] ?? '';
  previewed = study;
}

function refresh() {
  clearTimeout(timer);
  if (!files.current) return;
  updateFileStatus();
  preview();
  check();
  refreshRulePanel();
}

files.listeners.onChange = () => {
  selected = files.current;
  updateFileStatus();
  clearTimeout(timer);
  timer = setTimeout(refresh, TYPING_PAUSE_MS);
};

async function edit(path) {
  await files.open(path);
  selected = path;
  if (!files.isRules(path)) byId('study').value = path;
  refresh();
}

function showResult(result) {
  runs.openReport((selected = result));
  updateFileStatus();
}

const entry = (path, open) =>
  make(
    'button',
    { type: 'button', title: path, onclick: action(() => open(path)) },
    path.slice(path.lastIndexOf('/') + 1),
  );

// Makes the items of a list of paths. The name of a folder stands above the paths that are in it.
function items(paths, content) {
  const folder = (path) => path.slice(0, Math.max(0, path.lastIndexOf('/')));
  return paths.flatMap((path, i) => [
    ...(folder(path) === folder(paths[i - 1] ?? '')
      ? []
      : [make('li', { className: 'folder' }, folder(path) + '/')]),
    make('li', {}, ...content(path)),
  ]);
}

async function list() {
  const contents = await post('contents');
  const ticked = () => [...document.querySelectorAll('#results :checked')].map((box) => box.value);
  const kept = ticked();
  const enable = () => {
    byId('compare').disabled = ticked().length < 2;
  };
  byId('folder').textContent = contents.name;
  ['studies', 'rules'].forEach((kind) =>
    byId(kind).replaceChildren(...items(contents[kind], (path) => [entry(path, edit)])),
  );
  byId('results').replaceChildren(
    ...items(contents.results, (path) => [
      make('input', {
        type: 'checkbox',
        value: path,
        checked: kept.includes(path),
        ariaLabel: 'Compare ' + path,
        onchange: enable,
      }),
      entry(path, showResult),
    ]),
  );
  byId('no-results').hidden = contents.results.length > 0;
  fillOptions(byId('study'), contents.studies, byId('study').value);
  ['evaluate', 'sweep', 'optimise'].forEach((id) => {
    byId(id).disabled = !contents.studies.length;
  });
  enable();
  updateFileStatus();
  return contents;
}

runs.listeners.onResult = async (result, watched) => {
  await list();
  if (watched) showResult(result);
};
runs.listeners.onCancel = () => edit(files.current);
runs.listeners.onSaved = refresh;
byId('study').onchange = byId('policy').onchange = refresh;
byId('save').onclick = action(async () => {
  await files.save(files.current);
  refresh();
});
byId('revert').onclick = action(async () => {
  if (files.isDirty(files.current) && !confirm('Drop your unsaved edits to ' + files.current + '?'))
    return;
  await files.reload(files.current);
  refresh();
});
addEventListener('keydown', (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === 's') {
    event.preventDefault();
    byId('save').click();
  }
});
addEventListener('beforeunload', (event) => files.unsaved().length && event.preventDefault());
addEventListener('focus', () => list().catch((problem) => showAlert(problem.message)));

action(async () => {
  const contents = await list();
  const first = contents.studies[0] ?? contents.rules[0];
  await (first ? edit(first) : showView('empty'));
  const status = await post('status');
  if (status.state === 'running') await runs.watch(status);
})();
