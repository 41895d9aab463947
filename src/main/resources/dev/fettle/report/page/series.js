// Turns the plots and marks of a chart into ECharts series.
import { escapeLabel } from './format.js';
import { isNamed, pairs } from './plots.js';
import { MUTED, NAMED, SYMBOLS } from './theme.js';

// Draws a confidence band as one polygon, because stacked areas do not work on a logarithmic
// axis.
export function band(plot, paint) {
  const rows = plot.x.map((x, i) => i).filter((i) => plot.low[i] !== null && plot.high[i] !== null);
  const edge = (values) =>
    rows.flatMap((i, n) =>
      plot.type === 'STEP' && n + 1 < rows.length
        ? [
            [plot.x[i], values[i]],
            [plot.x[rows[n + 1]], values[i]],
          ]
        : [[plot.x[i], values[i]]],
    );
  const outline = edge(plot.high).concat(edge(plot.low).reverse());
  const ends = rows.length
    ? [
        [plot.x[rows[0]], Math.max(...rows.map((i) => plot.high[i]))],
        [plot.x[rows[0]], Math.min(...rows.map((i) => plot.low[i]))],
      ]
    : [];
  return {
    type: 'custom',
    name: escapeLabel(plot.name),
    silent: true,
    clip: true,
    data: ends,
    color: paint,
    z: 1,
    tooltip: { show: false },
    renderItem: (item, api) =>
      item.dataIndex > 0
        ? null
        : {
            type: 'polygon',
            shape: { points: outline.map((point) => api.coord(point)) },
            style: { fill: paint, opacity: 0.22 },
          },
  };
}

export function errorBars(plot, paint) {
  const halfWidth = (i) => (plot.extra ? plot.extra[i] : 0);
  const rows = plot.x.map((x, i) => i).filter((i) => plot.x[i] !== null && plot.y[i] !== null);
  const segment = (a, b) => ({
    type: 'line',
    shape: { x1: a[0], y1: a[1], x2: b[0], y2: b[1] },
    style: { stroke: paint, lineWidth: 1, opacity: 0.7 },
  });
  const cross = (i, api) => ({
    type: 'group',
    children: [
      segment(api.coord([plot.x[i], plot.low[i]]), api.coord([plot.x[i], plot.high[i]])),
      segment(
        api.coord([plot.x[i] - halfWidth(i), plot.y[i]]),
        api.coord([plot.x[i] + halfWidth(i), plot.y[i]]),
      ),
    ],
  });
  return {
    type: 'custom',
    name: escapeLabel(plot.name),
    silent: true,
    clip: true,
    color: paint,
    z: 2,
    tooltip: { show: false },
    data: rows.map((i) => [
      plot.x[i] - halfWidth(i),
      plot.low[i],
      plot.x[i] + halfWidth(i),
      plot.high[i],
    ]),
    encode: { x: [0, 2], y: [1, 3] },
    renderItem: ({ dataIndex }, api) => cross(rows[dataIndex], api),
  };
}

function spans(plot) {
  return {
    type: 'custom',
    clip: true,
    data: plot.x.map((x, i) => [x, plot.y[i], plot.extra[i]]),
    encode: { x: [0, 2], y: 1 },
    renderItem: (item, api) => {
      const [a, y] = api.coord([api.value(0), api.value(1)]);
      const b = api.coord([api.value(2), api.value(1)])[0];
      return {
        type: 'rect',
        shape: { x: Math.min(a, b), y: y - 9, width: Math.max(1.5, Math.abs(b - a)), height: 18 },
        style: { fill: api.visual('color') },
      };
    },
  };
}

export function seriesOption(chart, plot, index) {
  const line = {
    type: 'line',
    data: pairs(plot),
    showSymbol: plot.x.length === 1,
    symbol: 'circle',
    lineStyle: { width: plot.x.length > 400 ? 1.3 : 2 },
  };
  const lanes = chart.plots.some((other) => other.type === 'SPANS') || isNamed(chart.y);
  const points = {
    type: 'scatter',
    data: pairs(plot),
    symbol: SYMBOLS[index % SYMBOLS.length],
    symbolSize: chart.plots[0].type === 'HEAT' ? 13 : lanes || plot.x.length > 60 ? 7 : 10,
    z: 4,
    itemStyle: { opacity: 1, borderColor: '#fff', borderWidth: 1 },
    cursor: plot.keys ? 'pointer' : 'default',
  };
  switch (plot.type) {
    case 'LINE':
      return line;
    case 'DASHED':
      return { ...line, lineStyle: { width: 1.5, type: 'dashed' } };
    case 'STEP':
      return { ...line, step: 'end' };
    // ECharts stacks areas only along a category axis. So the running total is computed here, and
    // each area is drawn behind the one before it.
    case 'AREA':
      return {
        ...line,
        data: pairs(
          plot,
          plot.y.map((y, i) =>
            chart.plots.slice(0, index + 1).reduce((sum, lower) => sum + lower.y[i], 0),
          ),
        ),
        z: 2 + chart.plots.length - index,
        lineStyle: { width: 0 },
        areaStyle: { opacity: 1 },
      };
    case 'BARS':
      return {
        type: 'bar',
        stack: 'all',
        barMaxWidth: 30,
        data: isNamed(chart.x) ? plot.y : plot.x,
      };
    case 'GROUPED_BARS':
      return { type: 'bar', barGap: '0%', barCategoryGap: '28%', data: plot.x };
    case 'SPANS':
      return spans(plot);
    case 'HEAT':
      return {
        type: 'heatmap',
        progressive: 0,
        data: plot.x
          .map((x, i) => [x, plot.y[i], plot.extra[i]])
          .filter((cell) => cell[2] !== null),
      };
    case 'FRONT':
      return {
        ...points,
        type: 'line',
        symbolSize: 9,
        showAllSymbol: true,
        lineStyle: { width: 1.2 },
        z: 3,
      };
    case 'NAMED_POINTS':
      return {
        ...points,
        symbolSize: 14,
        z: 5,
        labelLayout: { hideOverlap: true },
        label: {
          show: true,
          position: 'top',
          distance: 12,
          textBorderColor: '#fff',
          textBorderWidth: 3,
          color: NAMED.dark,
          fontSize: 12,
          formatter: (item) => escapeLabel(plot.labels[item.dataIndex]),
        },
      };
    default:
      return points;
  }
}

// Draws the reference lines and shaded ranges. They belong to a series of their own, whose
// invisible points make the axes long enough to show the lines.
export function marks(chart) {
  const key = (mark) => mark.axis + 'Axis';
  const lines = chart.marks.filter((mark) => mark.to === mark.from);
  const first = chart.plots.find((plot) => plot.x.length > 0) || { x: [0], y: [0] };
  return {
    type: 'scatter',
    silent: true,
    symbolSize: 0,
    tooltip: { show: false },
    data: lines.map((mark) =>
      mark.axis === 'x' ? [mark.from, first.y[0]] : [first.x[0], mark.from],
    ),
    markLine: {
      symbol: 'none',
      silent: true,
      precision: 12,
      lineStyle: { color: MUTED, type: 'dashed' },
      data: lines.map((mark) => ({
        [key(mark)]: mark.from,
        label: {
          color: MUTED,
          fontSize: 11,
          position: mark.axis === 'x' ? (isNamed(chart.y) ? 'start' : 'end') : 'insideEndTop',
          formatter: () => escapeLabel(mark.label),
        },
      })),
    },
    markArea: {
      silent: true,
      itemStyle: { color: 'rgba(0, 158, 115, 0.1)' },
      label: { color: MUTED, fontSize: 11, position: 'insideTop' },
      data: chart.marks
        .filter((mark) => mark.to > mark.from)
        .map((mark) => [{ name: mark.label, [key(mark)]: mark.from }, { [key(mark)]: mark.to }]),
    },
  };
}
