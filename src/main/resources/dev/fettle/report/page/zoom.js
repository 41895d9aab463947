// Zooms all charts that share the time axis together.

// Ctrl with the mouse wheel zooms, and the wheel alone still scrolls the page. On the keyboard, plus
// and minus zoom, and Page Up and Page Down move.
export function zoomTogether(figures) {
  if (!figures.length) return;
  const whole = figures[0].chart.x;
  let [min, max] = [whole.min, whole.max];
  const show = (from, to) => {
    [min, max] = [Math.max(whole.min, from), Math.min(whole.max, to)];
    figures.forEach((figure) => figure.drawn?.setOption({ xAxis: { min, max, interval: null } }));
  };
  const zoom = (at, closer) => {
    const factor = closer ? 0.7 : 1 / 0.7;
    show(at - (at - min) * factor, at + (max - at) * factor);
  };
  const move = (share) => {
    const by = Math.max(whole.min - min, Math.min(whole.max - max, share * (max - min)));
    show(min + by, max + by);
  };
  const actions = {
    '+': () => zoom((min + max) / 2, true),
    '-': () => zoom((min + max) / 2, false),
    PageUp: () => move(-0.5),
    PageDown: () => move(0.5),
  };
  for (const figure of figures) {
    figure.element.addEventListener(
      'wheel',
      (event) => {
        if (!event.ctrlKey || !figure.drawn) return;
        event.preventDefault();
        const at = figure.drawn.convertFromPixel({ xAxisIndex: 0 }, event.offsetX);
        zoom(Math.min(max, Math.max(min, at)), event.deltaY < 0);
      },
      { passive: false, capture: true },
    );
    figure.element.addEventListener('keydown', (event) => {
      if (!actions[event.key] || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      actions[event.key]();
    });
  }
}
