// The open files: their texts in Ace, what is unsaved, and their findings.
const Files = (() => {
  'use strict';
  const {byId, make, ask} = Bench;

  ace.define('ace/mode/fcl', ['require', 'exports'], (require, exports) => {
    const word = require('./text_highlight_rules').TextHighlightRules.prototype.createKeywordMapper({
      'keyword': 'FUNCTION_BLOCK|END_FUNCTION_BLOCK|VAR|VAR_INPUT|VAR_OUTPUT|END_VAR|FUZZIFY|END_FUZZIFY|DEFUZZIFY|END_DEFUZZIFY|RULEBLOCK|END_RULEBLOCK|'
        + 'TERM|RULE|IF|THEN|IS|AND|OR|NOT|WITH|METHOD|DEFAULT|RANGE|ACT|ACCU|REAL',
      'support.function': 'MIN|MAX|PROD|BDIF|BSUM|ASUM|NSUM|SUM|COG|COGS|COA|LM|RM|MM|NC|TRIAN|TRAPE|GAUSS|GBELL|SIGM|SINGLETONS|VERY|SOMEWHAT',
    }, 'identifier', true);
    class Rules extends require('./text_highlight_rules').TextHighlightRules {
      constructor() {
        super();
        const until = end => [{token: 'comment', regex: end, next: 'start'}, {defaultToken: 'comment'}];
        this.$rules = {
          start: [{token: 'comment', regex: '\\(\\*', next: 'round'}, {token: 'comment', regex: '/\\*', next: 'slash'}, {token: 'comment', regex: '(?://|#).*'},
            {token: word, regex: '[A-Za-z_\u00c0-\uffff][\\w\u00c0-\uffff]*'}, {token: 'constant.numeric', regex: '\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?'}],
          round: until('\\*\\)'), slash: until('\\*/'),
        };
      }
    }
    exports.Mode = class extends require('./text').Mode {
      HighlightRules = Rules;
      lineCommentStart = '//';
    };
  });

  const editor = ace.edit('editor', {showPrintMargin: false});
  const opened = new Map();
  const isRules = path => /\.fcl$/i.test(path);
  const isDirty = path => opened.has(path) && opened.get(path).session.getValue() !== opened.get(path).text;
  const unsaved = () => [...opened.keys()].filter(isDirty);
  const drafts = () => Object.fromEntries(unsaved().map(path => [path, opened.get(path).session.getValue()]));
  const files = {current: null, onChange: () => {}, isRules, isDirty, unsaved, drafts, open, reload, save, replace, goTo, check};

  async function open(path) {
    if (!opened.has(path)) {
      const session = ace.createEditSession('');
      session.setOptions({useWorker: false, newLineMode: 'unix', tabSize: 2, useSoftTabs: true, wrap: true, mode: isRules(path) ? 'ace/mode/fcl' : 'ace/mode/yaml'});
      const file = await ask('read', {path});
      session.setValue(file.text);
      session.on('change', () => files.onChange());
      opened.set(path, {...file, session});
    } else if (!isDirty(path)) {
      await reload(path);
    }
    files.current = path;
    editor.setSession(opened.get(path).session);
    Bench.view('edit');
    editor.resize();
  }

  async function reload(path) {
    replace(path, Object.assign(opened.get(path), await ask('read', {path})).text);
  }

  async function save(path) {
    const file = opened.get(path);
    Object.assign(file, await ask('save', {path, text: file.session.getValue(), version: file.version}));
  }

  // Changes only what differs, so that the view stays and Ctrl+Z takes it back.
  function replace(path, newText) {
    const session = opened.get(path).session;
    const [old, text] = [session.getValue(), newText.replace(/\r\n?/g, '\n')];
    let [from, tail] = [0, 0];
    while (from < old.length && old[from] === text[from]) from++;
    while (from + tail < Math.min(old.length, text.length) && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
    if (old !== text) {
      session.replace(ace.Range.fromPoints(session.doc.indexToPosition(from), session.doc.indexToPosition(old.length - tail)), text.slice(from, text.length - tail));
    }
  }

  function goTo(line, column = 1) {
    editor.gotoLine(line, Math.max(0, column - 1));
    editor.scrollToLine(line - 1, true);
  }

  async function check(outdated) {
    const path = files.current;
    const findings = await ask('check', {path, drafts: drafts()}).catch(problem => [{severity: 'error', file: path, line: 1, message: problem.message}]);
    if (outdated() || path !== files.current) return;
    findings.forEach(finding => { finding.file = finding.file.replaceAll('\\', '/'); });
    opened.get(path).session.setAnnotations(findings.filter(finding => finding.file === path)
      .map(finding => ({row: Math.max(0, finding.line - 1), text: finding.message, type: finding.severity})));
    const item = finding => make('li', {className: finding.severity, onclick: Bench.action(async () => {
      await open(finding.file);
      files.onChange();
      goTo(finding.line, finding.column);
      editor.focus();
    })}, make('b', {}, `${finding.severity === 'error' ? 'Error' : 'Warning'}, ${finding.file === path ? '' : finding.file + ', '}line ${finding.line}: `), finding.message);
    byId('findings').replaceChildren(...findings.length ? findings.slice(0, 200).map(item) : [make('li', {}, 'No errors or warnings.')]);
    editor.resize();
  }

  return files;
})();
