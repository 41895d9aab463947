// Starts, watches and cancels runs, and opens and compares their results.
const Runs = (() => {
  'use strict';
  const {byId, ask, action} = Bench;

  const runs = {onResult: async () => {}, onCancel: async () => {}, onSaved: () => {}, openReport, watch};

  function openReport(result) {
    byId('result').textContent = result;
    byId('report').src = byId('report-link').href = 'report?result=' + encodeURIComponent(result);
    Bench.view('report');
  }

  async function watch(first) {
    Bench.view('run');
    let status = first;
    while (status.state === 'running') {
      byId('stage').textContent = status.stage + '…';
      byId('progress').value = status.share;
      Bench.show(byId('front'), status.front);
      await new Promise(resolve => setTimeout(resolve, 250));
      status = await ask('status');
    }
    const watched = !byId('run-view').hidden;
    if (status.result) await runs.onResult(status.result, watched);
    else if (watched) await runs.onCancel();
    if (status.error) throw new Error(status.error);
  }

  // A result must be repeatable from the files, so a run takes the saved ones.
  async function start(command, vary = []) {
    const status = await ask('status');
    if (status.state === 'running') return Bench.view('run');
    const unsaved = Files.unsaved();
    if (unsaved.length && !confirm(`A run uses the saved files. Save ${unsaved.join(' and ')}, and run?`)) return;
    for (const path of unsaved) await Files.save(path);
    runs.onSaved();
    await watch(await ask('start', {command, vary, study: byId('study').value, policy: byId('policy').value}));
  }

  byId('evaluate').onclick = action(() => start('evaluate'));
  byId('optimise').onclick = action(() => start('optimise'));
  byId('cancel').onclick = action(() => ask('cancel'));
  byId('sweep').onclick = () => {
    byId('sweep-dialog').returnValue = '';
    byId('sweep-dialog').showModal();
  };
  byId('sweep-dialog').onclose = action(() => byId('sweep-dialog').returnValue && start('sweep', [byId('vary').value, byId('vary-too').value].filter(text => text.trim())));
  // The list has the newest first, and a comparison starts from the oldest.
  byId('compare').onclick = action(async () => {
    const results = [...document.querySelectorAll('#results :checked')].map(box => box.value).reverse();
    await runs.onResult((await ask('compare', {results})).result, true);
  });

  return runs;
})();
