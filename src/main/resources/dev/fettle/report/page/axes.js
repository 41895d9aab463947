// Turns an axis of a chart into an ECharts option.
import { escapeLabel, formatTick } from './format.js';
import { isNamed } from './plots.js';
import { MUTED } from './theme.js';

export function axisOption(chart, which, width) {
  const spec = chart[which];
  const negative = chart.plots.some((plot) => plot[which].some((value) => value < 0));
  const option = {
    name: escapeLabel(spec.label),
    nameLocation: 'middle',
    nameGap: which === 'x' ? 28 : 0,
    nameTextStyle: { color: MUTED, fontSize: 12 },
    axisLine: { show: which === 'x', onZero: false, lineStyle: { color: '#b9c2c9' } },
    axisTick: { show: false },
    splitLine: { show: !isNamed(spec), lineStyle: { color: '#edf0f2' } },
    axisLabel: { color: MUTED, fontSize: 11, hideOverlap: true },
  };
  if (isNamed(spec)) {
    const upward = chart.plots.some((plot) => plot.type === 'HEAT' || plot.type === 'STEP');
    Object.assign(option, {
      type: 'category',
      data: spec.names.map(escapeLabel),
      inverse: which === 'y' && !upward,
    });
    return option;
  }
  if (spec.paper) {
    option.splitLine.show = false;
    option.axisLabel.show = false;
    return { ...option, type: 'value', min: spec.min, max: spec.max };
  }
  Object.assign(option, {
    type: spec.log ? 'log' : 'value',
    scale: spec.min === null,
    splitNumber:
      which === 'x'
        ? Math.max(2, Math.min(8, Math.round(width / 130)))
        : chart.height < 200
          ? 2
          : 4,
  });
  const largest = chart.plots.reduce(
    (most, plot) => plot[which].reduce((a, b) => Math.max(a, Math.abs(b)), most),
    spec.max ?? 0,
  );
  option.axisLabel.formatter = (value) => formatTick(value, spec.log ? Math.abs(value) : largest);

  // An axis of percentages that would be rounded up past 100 ends there.
  if (spec.max === null && spec.label.endsWith('(%)') && largest <= 100)
    option.max = ({ min, max }) => (max <= 100 && max + (max - min || max) / 2 > 100 ? 100 : null);
  if (spec.min !== null && !(negative && spec.max === null)) option.min = spec.min;
  if (spec.max !== null) {
    option.max = spec.max;
    option.axisLabel.showMaxLabel = Number(spec.max.toPrecision(2)) === spec.max;
    // ECharts may choose steps of 3, which leaves a short last step before a round maximum. So
    // the step is chosen here.
    if (spec.min === 0 && spec.max > 0 && !spec.log) {
      const rough = spec.max / option.splitNumber;
      option.interval = [1, 2, 2.5, 5, 10]
        .map((step) => step * 10 ** Math.floor(Math.log10(rough)))
        .find((step) => step >= rough * 0.999);
      option.axisLabel.showMaxLabel =
        Math.abs(spec.max / option.interval - Math.round(spec.max / option.interval)) < 1e-9;
    }
  }
  return option;
}
