// Lets the reader download the data of a chart as a CSV file.
import { saveFile } from './downloads.js';
import { isNamed } from './plots.js';

export function chartAsCsv(chart) {
  const cell = (value) =>
    typeof value === 'string'
      ? '"' + (/^\s*[=+\-@]|^[\t\r]/.test(value) ? "'" : '') + value.replace(/"/g, '""') + '"'
      : (value ?? '');
  const on = (spec, value) => (isNamed(spec) ? spec.names[value] : value);
  const extra =
    { HEAT: 'value', SPANS: 'until' }[(chart.plots.find((plot) => plot.extra) || {}).type] || 'x ±';
  const columns = [
    ['labels', 'point'],
    ['low', 'low'],
    ['high', 'high'],
    ['extra', extra],
  ].filter(([key]) => chart.plots.some((plot) => plot[key]));
  const rows = [
    [
      'series',
      chart.x.label || 'name',
      chart.y.label || 'name',
      ...columns.map((column) => column[1]),
    ],
  ];
  for (const plot of chart.plots) {
    plot.x.forEach((x, i) =>
      rows.push([
        plot.name,
        on(chart.x, x),
        on(chart.y, plot.y[i]),
        ...columns.map(([key]) => (plot[key] ? plot[key][i] : null)),
      ]),
    );
  }
  return rows.map((row) => row.map(cell).join(',')).join('\r\n') + '\r\n';
}

export function downloadCsv(name, text) {
  const stem = name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');
  saveFile((stem || 'chart') + '.csv', new Blob(['\ufeff' + text], { type: 'text/csv' }));
}
