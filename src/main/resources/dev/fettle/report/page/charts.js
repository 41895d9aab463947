// Draws the Chart records of dev.fettle.report.page with ECharts, as SVG.
import { axisOption } from './axes.js';
import { escapeLabel, formatNumber, wrapLabel } from './format.js';
import { readByKeys } from './keys.js';
import { onPaper, paperLines } from './paper.js';
import { isBars, isNamed, isPoints, pairs } from './plots.js';
import { band, errorBars, marks, seriesOption } from './series.js';
import { colour, FONT, HEAT, MUTED, NAMED } from './theme.js';
import { tooltip } from './tooltip.js';

function chartOption(given, width) {
  const chart = onPaper(given);
  const all = [];
  const plotOfSeries = [];
  chart.plots.forEach((plot, index) => {
    const paint = colour(plot, index);
    // A band on probability paper is lopsided, so its tooltip has no ±.
    plotOfSeries[all.length] = given.y.paper ? { ...given.plots[index], high: null } : plot;
    all.push({ name: escapeLabel(plot.name), color: paint, ...seriesOption(chart, plot, index) });
    if (plot.low) all.push(isPoints(plot) ? errorBars(plot, paint) : band(plot, paint));
  });
  if (given.y.paper) all.push(paperLines(given));
  if (chart.marks.length) all.push(marks(chart));
  all.push({
    id: 'chosen',
    type: 'scatter',
    silent: true,
    data: [],
    symbolSize: 24,
    z: 6,
    tooltip: { show: false },
    itemStyle: { color: 'transparent', borderColor: NAMED.dark, borderWidth: 1.5 },
  });

  const heat = chart.plots.find((plot) => plot.type === 'HEAT');
  const names = [...new Set(chart.plots.map((plot) => escapeLabel(plot.name)))];
  const legend = names.length > 1 && !heat;
  const legendRows = legend
    ? Math.min(3, Math.ceil(names.reduce((sum, name) => sum + 36 + 6.6 * name.length, 0) / width))
    : 0;
  const longest = Math.max(0, ...chart.y.names.map((name) => name.length));
  const labelWidth = chart.shares_axis
    ? width < 500
      ? 52
      : 84
    : isNamed(chart.y)
      ? Math.min(width * 0.45, 22 + 6.4 * longest)
      : 50;
  const y = axisOption(chart, 'y', width);
  y.nameGap = labelWidth;
  let height = chart.height;
  if (isNamed(chart.y)) {
    const room = labelWidth - 10 + (chart.shares_axis ? 18 : 0);
    const labels = y.data.map((name) => wrapLabel(name, Math.floor(room / 6.2)));
    const lines = Math.max(...labels.map((label) => label.split('\n').length));
    Object.assign(y.axisLabel, { lineHeight: 12, formatter: (name, index) => labels[index] });
    if (!heat) {
      Object.assign(y.axisLabel, { interval: 0, hideOverlap: false });
      height = Math.max(height, 64 + 20 * legendRows + labels.length * (12 * lines + 5));
    }
  }
  const byItem =
    heat ||
    chart.plots.some((plot) => plot.type === 'SPANS' || plot.keys) ||
    chart.plots.every(isPoints);
  const result = {
    animation: false,
    textStyle: { fontFamily: FONT },
    series: all,
    xAxis: axisOption(chart, 'x', width),
    yAxis: y,
    grid: {
      left: labelWidth + (chart.y.label || chart.shares_axis ? 18 : 0),
      right: 22,
      top: heat ? 42 : 20 + 20 * legendRows,
      bottom: 44,
    },
    legend: {
      show: legend,
      data: names,
      top: 2,
      left: 0,
      itemWidth: 14,
      itemHeight: 9,
      itemGap: 12,
      textStyle: { color: MUTED, fontSize: 12 },
    },
    tooltip: {
      trigger: byItem ? 'item' : 'axis',
      confine: true,
      backgroundColor: 'var(--paper)',
      textStyle: { color: 'var(--ink)', fontSize: 12 },
      transitionDuration: 0,
      axisPointer: { axis: chart.plots.some(isBars) && isNamed(chart.y) ? 'y' : 'x' },
      formatter: (items) => tooltip(chart, plotOfSeries, items),
    },
  };
  if (heat) {
    const values = heat.extra.filter((value) => value !== null);
    const [min, max] = [
      values.reduce((a, b) => Math.min(a, b), Infinity),
      values.reduce((a, b) => Math.max(a, b), -Infinity),
    ];
    result.visualMap = {
      seriesIndex: plotOfSeries.indexOf(heat),
      dimension: 2,
      min: values.length ? min : 0,
      max: max > min ? max : (values.length ? min : 0) + 1,
      orient: 'horizontal',
      right: 16,
      top: 4,
      itemWidth: 10,
      itemHeight: 130,
      text: values.length
        ? [max, min].map((end) => formatNumber(Number(end.toPrecision(3))))
        : ['', ''],
      textStyle: { color: MUTED, fontSize: 11 },
      inRange: { color: HEAT },
      hoverLink: false,
    };
  }
  return { result, plotOfSeries, height };
}

// Draws a chart into an element, or draws it again at another width.
export function drawChart(element, chart, width, onChoose) {
  const drawn =
    echarts.getInstanceByDom(element) || echarts.init(element, null, { renderer: 'svg' });
  const { result, plotOfSeries, height } = chartOption(chart, width);
  element.style.height = height + 'px';
  drawn.resize({ width, height });
  drawn.setOption(result, true);
  readByKeys(element, drawn, plotOfSeries, onChoose);
  drawn.off('click');
  drawn.on('click', (item) => {
    const plot = plotOfSeries[item.seriesIndex];
    if (plot && plot.keys && onChoose) onChoose(plot.keys[item.dataIndex]);
  });
  element
    .querySelector('svg')
    .setAttribute('viewBox', `0 0 ${drawn.getWidth()} ${drawn.getHeight()}`);
  return drawn;
}

// Draws a ring around the point of the chosen policy.
export function highlightChosen(drawn, chart, key) {
  const plot = chart.plots.find((each) => each.keys && each.keys.includes(key));
  if (chart.plots.some((each) => each.keys)) {
    drawn.setOption({
      series: [{ id: 'chosen', data: plot ? [pairs(plot)[plot.keys.indexOf(key)]] : [] }],
    });
  }
}
