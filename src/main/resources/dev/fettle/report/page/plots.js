// Answers simple questions about the plots and axes of a chart.

export const isPoints = (plot) => ['POINTS', 'FRONT', 'NAMED_POINTS'].includes(plot.type);
export const isBars = (plot) => ['BARS', 'GROUPED_BARS'].includes(plot.type);
export const isNamed = (axis) => axis.names.length > 0;

export const pairs = (plot, values = plot.y) => plot.x.map((x, i) => [x, values[i]]);
