// Draws a y axis of percentages as probability paper, on which a law is a straight line.
import { formatNumber } from './format.js';
import { MUTED } from './theme.js';

// The standard normal quantile, to within 0.0005 (Abramowitz and Stegun, 26.2.23).
function normalQuantile(share) {
  if (share > 0.5) return -normalQuantile(1 - share);
  const t = Math.sqrt(-2 * Math.log(share));
  const above = 2.515517 + t * (0.802853 + t * 0.010328);
  return above / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
}

function heightOnPaper(axis, percent) {
  if (percent === null) return null;
  const share = Math.min(1 - 1e-15, Math.max(1e-30, percent / 100));
  return axis.paper === 'weibull' ? Math.log(-Math.log1p(-share)) : normalQuantile(share);
}

// Returns the chart with its percentages turned into heights, or as it is if it has no such axis.
export function onPaper(chart) {
  if (!chart.y.paper) return chart;
  const height = (percent) => heightOnPaper(chart.y, percent);
  return {
    ...chart,
    y: { ...chart.y, min: height(chart.y.min), max: height(chart.y.max) },
    plots: chart.plots.map((plot) => ({
      ...plot,
      y: plot.y.map(height),
      low: plot.low && plot.low.map(height),
      high: plot.high && plot.high.map(height),
    })),
  };
}

// ECharts puts ticks only at even steps. So the paper's lines and their labels are marks, of a
// series of their own. The rounder percentages come first, and others fill the room that is left.
export function paperLines(chart) {
  const height = (percent) => heightOnPaper(chart.y, percent);
  const room = ((height(chart.y.max) - height(chart.y.min)) * 18) / (chart.height - 100);
  const tens = [10, 1, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6];
  const lines = [];
  for (const percent of [...tens, 50, 90, 99, 99.9, 99.99, 5, 2, 20, 30, 70, 0.5, 0.2, 0.05, 0.02])
    if (
      percent >= chart.y.min * 0.999 &&
      percent <= chart.y.max &&
      lines.every((other) => Math.abs(height(other) - height(percent)) >= room)
    )
      lines.push(percent);
  return {
    type: 'scatter',
    silent: true,
    data: [],
    markLine: {
      symbol: 'none',
      silent: true,
      precision: 12,
      lineStyle: { color: 'rgba(90, 105, 115, 0.14)', type: 'solid' },
      data: lines.map((percent) => ({
        // A line on the very edge could be rounded off the chart.
        yAxis: height(percent) + (percent === chart.y.max ? -1e-9 : 1e-9),
        label: {
          color: MUTED,
          fontSize: 11,
          position: 'start',
          formatter: () => formatNumber(percent),
        },
      })),
    },
  };
}
