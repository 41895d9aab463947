// Shows the values under the mouse pointer.
import { formatEstimate, formatNumber } from './format.js';
import { isBars, isNamed } from './plots.js';

// Builds a tooltip from text nodes, so that a name from a study can never become markup.
export function tooltip(chart, plotOfSeries, items) {
  const shown = (spec, value, half) =>
    isNamed(spec) ? spec.names[value] : formatEstimate(value, half);
  const labelled = (spec, text) => (spec.label ? spec.label + ': ' : '') + text;
  const lines = [];
  for (const item of [].concat(items).filter((each) => plotOfSeries[each.seriesIndex])) {
    const plot = plotOfSeries[item.seriesIndex];
    const i = item.dataIndex;
    const half = plot.high ? plot.high[i] - plot.y[i] : 0;
    if (plot.type === 'HEAT') {
      lines.push(
        plot.name + ': ' + formatNumber(item.value[2]),
        labelled(chart.x, shown(chart.x, item.value[0])),
        labelled(chart.y, shown(chart.y, item.value[1])),
      );
    } else if (plot.type === 'SPANS') {
      lines.push(
        shown(chart.y, plot.y[i]),
        plot.name + ': ' + formatNumber(plot.x[i]) + ' to ' + formatNumber(plot.extra[i]),
      );
    } else if (!Array.isArray(items)) {
      lines.push(
        plot.labels ? plot.labels[i] : plot.name,
        labelled(chart.x, shown(chart.x, plot.x[i], plot.extra && plot.extra[i])),
        labelled(chart.y, shown(chart.y, plot.y[i], half)),
      );
    } else {
      const across = isBars(plot) && isNamed(chart.y);
      if (!lines.length)
        lines.push(
          across ? shown(chart.y, plot.y[i]) : labelled(chart.x, shown(chart.x, plot.x[i])),
        );
      lines.push(
        plot.name + ': ' + (across ? formatNumber(plot.x[i], 3) : shown(chart.y, plot.y[i], half)),
      );
    }
  }
  const box = document.createElement('div');
  lines.forEach((text, n) => {
    const row = box.appendChild(document.createElement('div'));
    row.textContent = text;
    row.style.fontWeight = n ? 400 : 600;
  });
  return box;
}
