// Writes numbers and labels for charts.

export function formatNumber(value, digits = 4) {
  if (value === null || value === undefined) return '';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e12))
    return Number(value.toPrecision(digits)).toExponential().replace('e+', 'e');
  return value.toLocaleString('en-US', {
    maximumSignificantDigits: Math.max(digits, Math.ceil(Math.log10(size + 1))),
  });
}

// Writes a value and the half-width of its confidence interval, with no more digits than the
// interval supports.
export function formatEstimate(value, half) {
  if (!(half > Math.abs(value) * 1e-6)) return formatNumber(value);
  const unit = 10 ** Math.floor(Math.log10(half / 3));
  return (
    formatNumber(Math.round(value / unit) * unit, 8) +
    ' ± ' +
    formatNumber(Math.round(half / unit) * unit, 2)
  );
}

// Writes the label of a tick. All ticks of an axis use the prefix (k or M) that suits its largest
// value.
export function formatTick(value, largest) {
  if (value === 0 || largest >= 1e12) return formatNumber(value);
  return largest >= 2e6
    ? formatNumber(value / 1e6, 6) + 'M'
    : largest >= 1e4
      ? formatNumber(value / 1e3, 6) + 'k'
      : formatNumber(value, 6);
}

// ECharts reads {name|text} in a label as a style. Braces in a user's text are therefore replaced
// by full-width braces, which look the same.
export const escapeLabel = (text) => String(text).replace(/{/g, '｛').replace(/}/g, '｝');

// Breaks a label into lines of at most so many characters, between its words where it can. A very
// long one loses its middle, since names that are alike tend to differ at one end.
export function wrapLabel(text, most) {
  const lines = [''];
  const pieces = text
    .split(/(?<=[ _]|\D\.)/)
    .flatMap((word) => word.match(new RegExp(`.{1,${Math.max(1, most)}} ?`, 'gsu')) || []);
  for (const piece of pieces) {
    if ((lines.at(-1) + piece).trimEnd().length > most) lines.push('');
    lines[lines.length - 1] += piece;
  }
  if (lines.length > 5) lines.splice(2, lines.length - 4, '…');
  return lines.map((line) => line.trim()).join('\n');
}
