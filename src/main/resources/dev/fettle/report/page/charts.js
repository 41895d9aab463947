// Draws the Chart records of dev.fettle.report with ECharts, as SVG.
const FettleCharts = (() => {
  'use strict';

  // Okabe and Ito's colours, which people with any kind of colour blindness can tell apart.
  const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#56b4e9', '#e69f00', '#1d2730', '#8c8c8c'];
  const NAMED = {grey: '#b4bdc4', dark: '#1d2730'};
  const STATES = ['#56a5d8', '#f0c23c', '#b83a00'];
  const HEAT = ['#f3f8fb', '#a9d2ea', '#3f94c7', '#0b4f7e', '#08243a'];
  const SYMBOLS = ['circle', 'diamond', 'rect', 'triangle'];
  const SOFT = '#58646f';
  const FONT = 'Inter, system-ui, sans-serif';

  const isPoints = plot => ['POINTS', 'FRONT', 'NAMED_POINTS'].includes(plot.type);
  const isBars = plot => ['BARS', 'TORNADO'].includes(plot.type);
  const isNamed = axis => axis.names.length > 0;

  function number(value, digits = 4) {
    if (value === null || value === undefined) return '';
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-3 || size >= 1e12)) return Number(value.toPrecision(digits)).toExponential().replace('e+', 'e');
    return value.toLocaleString('en-US', {maximumSignificantDigits: Math.max(digits, Math.ceil(Math.log10(size + 1)))});
  }

  // A value with no more digits than its interval supports.
  function estimate(value, half) {
    if (!(half > Math.abs(value) * 1e-6)) return number(value);
    const unit = 10 ** Math.floor(Math.log10(half / 3));
    return number(Math.round(value / unit) * unit, 8) + ' ± ' + number(Math.round(half / unit) * unit, 2);
  }

  // All ticks of an axis take the prefix that suits its largest value.
  function tick(value, largest) {
    if (value === 0 || largest >= 1e12) return number(value);
    return largest >= 2e6 ? number(value / 1e6, 6) + 'M' : largest >= 1e4 ? number(value / 1e3, 6) + 'k' : number(value, 6);
  }

  function colour(plot, index) {
    if (plot.colour.startsWith('state:')) return echarts.color.lerp(Number(plot.colour.slice(6)), STATES);
    return NAMED[plot.colour] || PALETTE[(plot.colour === '' ? index : Number(plot.colour)) % PALETTE.length];
  }

  // ECharts reads {name|text} in a label as a style, so a user's braces become look-alikes.
  const plain = text => String(text).replace(/{/g, '｛').replace(/}/g, '｝');

  function axis(chart, which, width) {
    const spec = chart[which];
    const negative = chart.plots.some(plot => plot[which].some(value => value < 0));
    const option = {
      name: plain(spec.label), nameLocation: 'middle', nameGap: which === 'x' ? 28 : 0,
      nameTextStyle: {color: SOFT, fontSize: 12},
      axisLine: {show: which === 'x', onZero: false, lineStyle: {color: '#b9c2c9'}},
      axisTick: {show: false},
      splitLine: {show: !isNamed(spec), lineStyle: {color: '#edf0f2'}},
      axisLabel: {color: SOFT, fontSize: 11, hideOverlap: true},
    };
    if (isNamed(spec)) {
      const upward = chart.plots.some(plot => plot.type === 'HEAT' || plot.type === 'STEP');
      Object.assign(option, {type: 'category', data: spec.names.map(plain), inverse: which === 'y' && !upward});
      return option;
    }
    Object.assign(option, {type: spec.log ? 'log' : 'value', scale: spec.min === null,
      splitNumber: which === 'x' ? Math.max(2, Math.min(8, Math.round(width / 130))) : chart.height < 200 ? 2 : 4});
    const largest = chart.plots.reduce((most, plot) => plot[which].reduce((a, b) => Math.max(a, Math.abs(b)), most), spec.max ?? 0);
    option.axisLabel.formatter = value => tick(value, spec.log ? Math.abs(value) : largest);
    
    if (spec.max === null && spec.label.endsWith('(%)') && largest === 100) option.max = 100;
    if (spec.min !== null && !(negative && spec.max === null)) option.min = spec.min;
    if (spec.max !== null) {
      option.max = spec.max;
      option.axisLabel.showMaxLabel = Number(spec.max.toPrecision(2)) === spec.max;
      // ECharts also steps by threes, which leaves a short last step before a round end.
      if (spec.min === 0 && spec.max > 0 && !spec.log) {
        const rough = spec.max / option.splitNumber;
        option.interval = [1, 2, 2.5, 5, 10].map(step => step * 10 ** Math.floor(Math.log10(rough))).find(step => step >= rough * 0.999);
        option.axisLabel.showMaxLabel = Math.abs(spec.max / option.interval - Math.round(spec.max / option.interval)) < 1e-9;
      }
    }
    return option;
  }

  const pairs = (plot, values = plot.y) => plot.x.map((x, i) => [x, values[i]]);

  // A band is one polygon, since stacked areas cannot follow a logarithmic axis.
  function band(plot, paint) {
    const rows = plot.x.map((x, i) => i).filter(i => plot.low[i] !== null && plot.high[i] !== null);
    const edge = values => rows.flatMap((i, n) => plot.type === 'STEP' && n + 1 < rows.length
      ? [[plot.x[i], values[i]], [plot.x[rows[n + 1]], values[i]]] : [[plot.x[i], values[i]]]);
    const outline = edge(plot.high).concat(edge(plot.low).reverse());
    const ends = rows.length ? [[plot.x[rows[0]], Math.max(...rows.map(i => plot.high[i]))], [plot.x[rows[0]], Math.min(...rows.map(i => plot.low[i]))]] : [];
    return {type: 'custom', name: plain(plot.name), silent: true, clip: true, data: ends, color: paint, z: 1, tooltip: {show: false},
      renderItem: (item, api) => item.dataIndex > 0 ? null
        : {type: 'polygon', shape: {points: outline.map(point => api.coord(point))}, style: {fill: paint, opacity: 0.22}}};
  }

  function errorBars(plot, paint) {
    const reach = i => plot.extra ? plot.extra[i] : 0;
    const segment = (a, b) => ({type: 'line', shape: {x1: a[0], y1: a[1], x2: b[0], y2: b[1]}, style: {stroke: paint, lineWidth: 1, opacity: 0.7}});
    return {type: 'custom', name: plain(plot.name), silent: true, clip: true, color: paint, z: 2, tooltip: {show: false},
      data: plot.x.map((x, i) => [x - reach(i), plot.low[i], x + reach(i), plot.high[i]]), encode: {x: [0, 2], y: [1, 3]},
      renderItem: ({dataIndex: i}, api) => ({type: 'group', children: [
        segment(api.coord([plot.x[i], plot.low[i]]), api.coord([plot.x[i], plot.high[i]])),
        segment(api.coord([plot.x[i] - reach(i), plot.y[i]]), api.coord([plot.x[i] + reach(i), plot.y[i]]))]})};
  }

  function spans(plot) {
    return {type: 'custom', clip: true, data: plot.x.map((x, i) => [x, plot.y[i], plot.extra[i]]), encode: {x: [0, 2], y: 1},
      renderItem: (item, api) => {
        const [a, y] = api.coord([api.value(0), api.value(1)]);
        const b = api.coord([api.value(2), api.value(1)])[0];
        return {type: 'rect', shape: {x: Math.min(a, b), y: y - 9, width: Math.max(1.5, Math.abs(b - a)), height: 18}, style: {fill: api.visual('color')}};
      }};
  }

  function series(chart, plot, index) {
    const line = {type: 'line', data: pairs(plot), showSymbol: plot.x.length === 1, symbol: 'circle', lineStyle: {width: plot.x.length > 400 ? 1.3 : 2}};
    const lanes = chart.plots.some(other => other.type === 'SPANS') || isNamed(chart.y);
    const points = {type: 'scatter', data: pairs(plot), symbol: SYMBOLS[index % SYMBOLS.length], symbolSize: chart.plots[0].type === 'HEAT' ? 13 : lanes || plot.x.length > 60 ? 7 : 10, z: 4,
      itemStyle: {opacity: 1, borderColor: '#fff', borderWidth: 1}, cursor: plot.keys ? 'pointer' : 'default'};
    switch (plot.type) {
      case 'LINE': return line;
      case 'DASHED': return {...line, lineStyle: {width: 1.5, type: 'dashed'}};
      case 'STEP': return {...line, step: 'end'};
      // ECharts stacks only along a category axis, so each area is summed here and lies behind the last.
      case 'AREA': return {...line, data: pairs(plot, plot.y.map((y, i) => chart.plots.slice(0, index + 1).reduce((sum, lower) => sum + lower.y[i], 0))),
        z: 2 + chart.plots.length - index, lineStyle: {width: 0}, areaStyle: {opacity: 1}};
      case 'BARS': return {type: 'bar', stack: 'all', barMaxWidth: 30, data: isNamed(chart.x) ? plot.y : plot.x};
      case 'TORNADO': return {type: 'bar', barGap: '0%', barCategoryGap: '28%', data: plot.x};
      case 'SPANS': return spans(plot);
      case 'HEAT': return {type: 'heatmap', progressive: 0, data: plot.x.map((x, i) => [x, plot.y[i], plot.extra[i]]).filter(cell => cell[2] !== null)};
      case 'FRONT': return {...points, type: 'line', symbolSize: 9, showAllSymbol: true, lineStyle: {width: 1.2}, z: 3};
      case 'NAMED_POINTS': return {...points, symbolSize: 14, z: 5, labelLayout: {hideOverlap: true},
        label: {show: true, position: 'top', distance: 12, textBorderColor: '#fff', textBorderWidth: 3, color: NAMED.dark, fontSize: 12, formatter: item => plain(plot.labels[item.dataIndex])}};
      default: return points;
    }
  }

  // Lines and stretches hang on a series of their own, whose unseen points make room for them.
  function marks(chart) {
    const key = mark => mark.axis + 'Axis';
    const lines = chart.marks.filter(mark => mark.to === mark.from);
    const first = chart.plots.find(plot => plot.x.length > 0) || {x: [0], y: [0]};
    return {type: 'scatter', silent: true, symbolSize: 0, tooltip: {show: false},
      data: lines.map(mark => mark.axis === 'x' ? [mark.from, first.y[0]] : [first.x[0], mark.from]),
      markLine: {symbol: 'none', silent: true, precision: 12, lineStyle: {color: SOFT, type: 'dashed'},
        data: lines.map(mark => ({[key(mark)]: mark.from, label: {color: SOFT, fontSize: 11, position: mark.axis === 'x' ? (isNamed(chart.y) ? 'start' : 'end') : 'insideEndTop', formatter: () => plain(mark.label)}}))},
      markArea: {silent: true, itemStyle: {color: 'rgba(0, 158, 115, 0.1)'}, label: {color: SOFT, fontSize: 11, position: 'insideTop'},
        data: chart.marks.filter(mark => mark.to > mark.from).map(mark => [{name: mark.label, [key(mark)]: mark.from}, {[key(mark)]: mark.to}])}};
  }

  // Tooltips are built from text nodes, so no name can become markup.
  function tooltip(chart, owners, items) {
    const shown = (spec, value, half) => isNamed(spec) ? spec.names[value] : estimate(value, half);
    const labelled = (spec, text) => (spec.label ? spec.label + ': ' : '') + text;
    const lines = [];
    for (const item of [].concat(items).filter(each => owners[each.seriesIndex])) {
      const plot = owners[item.seriesIndex];
      const i = item.dataIndex;
      const half = plot.high ? plot.high[i] - plot.y[i] : 0;
      if (plot.type === 'HEAT') {
        lines.push(plot.name + ': ' + number(item.value[2]), labelled(chart.x, shown(chart.x, item.value[0])), labelled(chart.y, shown(chart.y, item.value[1])));
      } else if (plot.type === 'SPANS') {
        lines.push(shown(chart.y, plot.y[i]), plot.name + ': ' + number(plot.x[i]) + ' to ' + number(plot.extra[i]));
      } else if (!Array.isArray(items)) {
        lines.push(plot.labels ? plot.labels[i] : plot.name, labelled(chart.x, shown(chart.x, plot.x[i], plot.extra && plot.extra[i])), labelled(chart.y, shown(chart.y, plot.y[i], half)));
      } else {
        const across = isBars(plot) && isNamed(chart.y);
        if (!lines.length) lines.push(across ? shown(chart.y, plot.y[i]) : labelled(chart.x, shown(chart.x, plot.x[i])));
        lines.push(plot.name + ': ' + (across ? number(plot.x[i], 3) : shown(chart.y, plot.y[i], half)));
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

  function option(chart, width) {
    const all = [];
    const owners = [];
    chart.plots.forEach((plot, index) => {
      const paint = colour(plot, index);
      owners[all.length] = plot;
      all.push({name: plain(plot.name), color: paint, ...series(chart, plot, index)});
      if (plot.low) all.push(isPoints(plot) ? errorBars(plot, paint) : band(plot, paint));
    });
    if (chart.marks.length) all.push(marks(chart));
    all.push({id: 'chosen', type: 'scatter', silent: true, data: [], symbolSize: 24, z: 6, tooltip: {show: false},
      itemStyle: {color: 'transparent', borderColor: NAMED.dark, borderWidth: 1.5}});

    const heat = chart.plots.find(plot => plot.type === 'HEAT');
    const names = [...new Set(chart.plots.map(plot => plain(plot.name)))];
    const legend = names.length > 1 && !heat;
    const legendRows = legend ? Math.min(3, Math.ceil(names.reduce((sum, name) => sum + 36 + 6.6 * name.length, 0) / width)) : 0;
    const longest = Math.max(0, ...chart.y.names.map(name => name.length));
    const labelRoom = chart.shares_axis ? (width < 500 ? 52 : 84) : isNamed(chart.y) ? Math.min(width * 0.45, 22 + 6.4 * longest) : 50;
    const y = axis(chart, 'y', width);
    y.nameGap = labelRoom;
    if (isNamed(chart.y)) Object.assign(y.axisLabel, {width: labelRoom - 10 + (chart.shares_axis ? 18 : 0), overflow: 'truncate'});
    const byItem = heat || chart.plots.some(plot => plot.type === 'SPANS' || plot.keys) || chart.plots.every(isPoints);
    const result = {
      animation: false, textStyle: {fontFamily: FONT}, series: all, xAxis: axis(chart, 'x', width), yAxis: y,
      grid: {left: labelRoom + (chart.y.label || chart.shares_axis ? 18 : 0), right: 22, top: heat ? 42 : 20 + 20 * legendRows, bottom: 44},
      legend: {show: legend, data: names, top: 2, left: 0, itemWidth: 14, itemHeight: 9, itemGap: 12, textStyle: {color: SOFT, fontSize: 12}},
      tooltip: {trigger: byItem ? 'item' : 'axis', confine: true, textStyle: {fontSize: 12}, transitionDuration: 0,
        axisPointer: {axis: chart.plots.some(isBars) && isNamed(chart.y) ? 'y' : 'x'},
        formatter: items => tooltip(chart, owners, items)},
    };
    if (heat) {
      const values = heat.extra.filter(value => value !== null);
      const [min, max] = [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
      result.visualMap = {seriesIndex: owners.indexOf(heat), dimension: 2, min: values.length ? min : 0, max: max > min ? max : (values.length ? min : 0) + 1, orient: 'horizontal', right: 16, top: 4,
        itemWidth: 10, itemHeight: 130, text: values.length ? [max, min].map(end => number(Number(end.toPrecision(3)))) : ['', ''], textStyle: {color: SOFT, fontSize: 11}, inRange: {color: HEAT}, hoverLink: false};
    }
    return {result, owners};
  }

  // Draws a chart into an element, or draws it again at the element's present width.
  function draw(element, chart, onChoose) {
    const drawn = echarts.getInstanceByDom(element) || echarts.init(element, null, {renderer: 'svg'});
    drawn.resize();
    const {result, owners} = option(chart, element.clientWidth);
    drawn.setOption(result, true);
    drawn.off('click');
    drawn.on('click', item => {
      const plot = owners[item.seriesIndex];
      if (plot && plot.keys && onChoose) onChoose(plot.keys[item.dataIndex]);
    });
    element.querySelector('svg').setAttribute('viewBox', `0 0 ${drawn.getWidth()} ${drawn.getHeight()}`);
    return drawn;
  }

  // Rings the point of the chosen policy.
  function ring(drawn, chart, key) {
    const plot = chart.plots.find(each => each.keys && each.keys.includes(key));
    if (chart.plots.some(each => each.keys)) {
      drawn.setOption({series: [{id: 'chosen', data: plot ? [pairs(plot)[plot.keys.indexOf(key)]] : []}]});
    }
  }

  function csv(chart) {
    const cell = value => typeof value === 'string'
      ? '"' + (/^\s*[=+\-@]|^[\t\r]/.test(value) ? "'" : '') + value.replace(/"/g, '""') + '"' : value ?? '';
    const on = (spec, value) => isNamed(spec) ? spec.names[value] : value;
    const extra = {HEAT: 'value', SPANS: 'until'}[(chart.plots.find(plot => plot.extra) || {}).type] || 'x ±';
    const columns = [['labels', 'point'], ['low', 'low'], ['high', 'high'], ['extra', extra]].filter(([key]) => chart.plots.some(plot => plot[key]));
    const rows = [['series', chart.x.label || 'name', chart.y.label || 'name', ...columns.map(column => column[1])]];
    for (const plot of chart.plots) {
      plot.x.forEach((x, i) => rows.push([plot.name, on(chart.x, x), on(chart.y, plot.y[i]), ...columns.map(([key]) => plot[key] ? plot[key][i] : null)]));
    }
    return rows.map(row => row.map(cell).join(',')).join('\r\n') + '\r\n';
  }

  return {draw, ring, csv, number};
})();
