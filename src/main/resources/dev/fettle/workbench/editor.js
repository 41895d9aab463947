// The open files: their text in the Ace editor, their unsaved edits, and their errors and
// warnings.
import { action, byId, make, post, showView } from './common.js';
import './fcl-mode.js';

const editor = ace.edit('editor', { showPrintMargin: false });
const MOST_FINDINGS_LISTED = 200;
const opened = new Map();
export const isRules = (path) => /\.(fcl|fis|fll)$/i.test(path);
const modeOf = (path) => (/\.fcl$/i.test(path) ? 'fcl' : isRules(path) ? 'text' : 'yaml');
export const isDirty = (path) =>
  opened.has(path) && opened.get(path).session.getValue() !== opened.get(path).text;
export const unsaved = () => [...opened.keys()].filter(isDirty);
export const drafts = () =>
  Object.fromEntries(unsaved().map((path) => [path, opened.get(path).session.getValue()]));

// The path of the file that the editor shows.
export let current = null;

// The workbench sets onChange, to learn when the text or the current file changes.
export const listeners = { onChange: () => {} };

export async function open(path) {
  if (!opened.has(path)) {
    const session = ace.createEditSession('');
    session.setOptions({
      useWorker: false,
      newLineMode: 'unix',
      tabSize: 2,
      useSoftTabs: true,
      wrap: true,
      mode: `ace/mode/${modeOf(path)}`,
    });
    const file = await post('read', { path });
    session.setValue(file.text);
    session.on('change', () => listeners.onChange());
    opened.set(path, { ...file, session });
  } else if (!isDirty(path)) {
    await reload(path);
  }
  current = path;
  editor.setSession(opened.get(path).session);
  showView('edit');
  editor.resize();
}

export async function reload(path) {
  replace(path, Object.assign(opened.get(path), await post('read', { path })).text);
}

export async function save(path) {
  const file = opened.get(path);
  Object.assign(
    file,
    await post('save', { path, text: file.session.getValue(), version: file.version }),
  );
}

// Replaces the text of a file. Only the part that differs is changed, so that the editor does not
// scroll and Ctrl+Z undoes the change.
export function replace(path, newText) {
  const session = opened.get(path).session;
  const [old, text] = [session.getValue(), newText.replace(/\r\n?/g, '\n')];
  let [from, tail] = [0, 0];
  while (from < old.length && old[from] === text[from]) from++;
  while (
    from + tail < Math.min(old.length, text.length) &&
    old[old.length - 1 - tail] === text[text.length - 1 - tail]
  )
    tail++;
  if (old !== text) {
    session.replace(
      ace.Range.fromPoints(
        session.doc.indexToPosition(from),
        session.doc.indexToPosition(old.length - tail),
      ),
      text.slice(from, text.length - tail),
    );
  }
}

export function goTo(line, column = 1) {
  editor.gotoLine(line, Math.max(0, column - 1));
  editor.scrollToLine(line - 1, true);
}

// Says how many findings there are, because their list has room for only a few at a time.
function showCount(findings) {
  const counts = ['error', 'warning'].flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count ? [`${count} ${severity}${count === 1 ? '' : 's'}`] : [];
  });
  const advice =
    findings.length > MOST_FINDINGS_LISTED
      ? `The first ${MOST_FINDINGS_LISTED} are listed.`
      : 'Click one to go to its line.';
  byId('finding-count').hidden = findings.length < 2;
  byId('finding-count').textContent = `${counts.join(' and ')}. ${advice}`;
}

export async function check(outdated) {
  const path = current;
  const findings = await post('check', { path, drafts: drafts() }).catch((problem) => [
    { severity: 'error', file: path, line: 1, message: problem.message },
  ]);
  if (outdated() || path !== current) return;
  findings.forEach((finding) => {
    finding.file = finding.file.replaceAll('\\', '/');
  });
  opened.get(path).session.setAnnotations(
    findings
      .filter((finding) => finding.file === path)
      .map((finding) => ({
        row: Math.max(0, finding.line - 1),
        text: finding.message,
        type: finding.severity,
      })),
  );
  const item = (finding) =>
    make(
      'li',
      {
        className: finding.severity,
        onclick: action(async () => {
          await open(finding.file);
          listeners.onChange();
          goTo(finding.line, finding.column);
          editor.focus();
        }),
      },
      make(
        'b',
        {},
        `${finding.severity === 'error' ? 'Error' : 'Warning'}, ${finding.file === path ? '' : finding.file + ', '}line ${finding.line}: `,
      ),
      finding.message,
    );
  showCount(findings);
  byId('findings').replaceChildren(
    ...(findings.length
      ? findings.slice(0, MOST_FINDINGS_LISTED).map(item)
      : [make('li', {}, 'No errors or warnings.')]),
  );
  editor.resize();
}
