// Starts, watches and cancels runs, and opens and compares their results.
import { action, byId, post, showFragment, showView } from './common.js';
import * as files from './editor.js';

// The workbench sets these, to learn when a run ends and when files were saved for a run.
export const listeners = { onResult: async () => {}, onCancel: async () => {}, onSaved: () => {} };

export function openReport(result) {
  byId('result').textContent = result;
  byId('report').src = byId('report-link').href = 'report?result=' + encodeURIComponent(result);
  showView('report');
}

export async function watch(first) {
  showView('run');
  let status = first;
  while (status.state === 'running') {
    byId('stage').textContent = status.stage + '…';
    byId('progress').value = status.share;
    showFragment(byId('front'), status.front);
    await new Promise((resolve) => setTimeout(resolve, 250));
    status = await post('status');
  }
  const watched = !byId('run-view').hidden;
  if (status.result) await listeners.onResult(status.result, watched);
  else if (watched) await listeners.onCancel();
  if (status.error) throw new Error(status.error);
}

// A result must be repeatable from the files on disk, so unsaved edits are saved before a run
// starts.
async function start(command, vary = []) {
  const status = await post('status');
  if (status.state === 'running') return showView('run');
  const unsaved = files.unsaved();
  if (
    unsaved.length &&
    !confirm(`A run uses the saved files. Save ${unsaved.join(' and ')}, and run?`)
  )
    return;
  for (const path of unsaved) await files.save(path);
  listeners.onSaved();
  await watch(
    await post('start', {
      command,
      vary,
      study: byId('study').value,
      policy: byId('policy').value,
    }),
  );
}

byId('evaluate').onclick = action(() => start('evaluate'));
byId('optimise').onclick = action(() => start('optimise'));
byId('cancel').onclick = action(() => post('cancel'));
byId('sweep').onclick = () => {
  byId('sweep-dialog').returnValue = '';
  byId('sweep-dialog').showModal();
};
byId('sweep-dialog').onclose = action(
  () =>
    byId('sweep-dialog').returnValue &&
    start(
      'sweep',
      [byId('vary').value, byId('vary-too').value].filter((text) => text.trim()),
    ),
);
// The list shows the newest result first, but a comparison takes the oldest as its baseline.
byId('compare').onclick = action(async () => {
  const results = [...document.querySelectorAll('#results :checked')]
    .map((box) => box.value)
    .reverse();
  await listeners.onResult((await post('compare', { results })).result, true);
});
