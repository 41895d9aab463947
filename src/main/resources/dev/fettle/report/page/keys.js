// Lets the keyboard do in a chart what the mouse does.

// Left and right go from point to point, and up and down from series to series. Enter chooses the
// policy of a point.
export function readByKeys(element, drawn, plotOfSeries, onChoose) {
  const series = [...plotOfSeries.keys()].filter((index) => plotOfSeries[index]?.x.length > 0);
  let [row, point] = [0, -1];
  element.onblur = () => drawn.dispatchAction({ type: 'hideTip' });
  element.onkeydown = (event) => {
    if (!series.length || event.altKey || event.ctrlKey || event.metaKey) return;
    const { keys, x } = plotOfSeries[series[row]];
    const stride = event.shiftKey ? Math.ceil(x.length / 20) : 1;
    const along = { ArrowLeft: -stride, ArrowRight: stride, Home: -Infinity, End: Infinity }[
      event.key
    ];
    const across = { ArrowUp: series.length - 1, ArrowDown: 1 }[event.key];
    if (event.key === 'Escape') element.onblur();
    if (event.key === 'Enter' && keys && point >= 0) onChoose(keys[point]);
    if (along === undefined && across === undefined) return;
    event.preventDefault();
    row = (row + (across ?? 0)) % series.length;
    point = Math.max(0, Math.min(plotOfSeries[series[row]].x.length - 1, point + (along ?? 0)));
    drawn.dispatchAction({ type: 'showTip', seriesIndex: series[row], dataIndex: point });
  };
}
