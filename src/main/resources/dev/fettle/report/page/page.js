// Connects the parts of a page: its charts, its tables and the choice of a policy.
import { drawChart, highlightChosen } from './charts.js';
import { chartAsCsv, downloadCsv } from './csv.js';
import { offerDownloads } from './downloads.js';
import { priceControl } from './price.js';
import { makeSortable, onPress, scrollToRow } from './tables.js';

// Ctrl with the mouse wheel zooms all charts that share the time axis. The wheel alone still
// scrolls the page.
function zoomTogether(figures) {
  let view = null;
  figures.forEach((figure) =>
    figure.element.addEventListener(
      'wheel',
      (event) => {
        if (!event.ctrlKey || !figure.drawn) return;
        event.preventDefault();
        const whole = figure.chart.x;
        const [min, max] = view || [whole.min, whole.max];
        const at = Math.min(
          max,
          Math.max(min, figure.drawn.convertFromPixel({ xAxisIndex: 0 }, event.offsetX)),
        );
        const factor = event.deltaY < 0 ? 0.7 : 1 / 0.7;
        view = [
          Math.max(whole.min, at - (at - min) * factor),
          Math.min(whole.max, at + (max - at) * factor),
        ];
        figures.forEach(
          (other) =>
            other.drawn &&
            other.drawn.setOption({ xAxis: { min: view[0], max: view[1], interval: null } }),
        );
      },
      { passive: false, capture: true },
    ),
  );
}

// Draws the charts inside root and connects their controls. Returns a function that frees the
// charts, to be called before the elements are removed.
export function activate(root, data) {
  const all = (selector) => [...root.querySelectorAll(selector)];
  const choosers = all('.chooser select');
  const figures = all('[data-chart]').map((node) => ({
    node,
    element: node.querySelector('.canvas'),
    chart: data[node.dataset.chart],
    width: 0,
  }));
  let chosen = null;

  function drawVisible() {
    for (const figure of figures) {
      const width = figure.element.clientWidth;
      if (width > 0 && width !== figure.width && !matchMedia('print').matches) {
        figure.width = width;
        figure.drawn = drawChart(figure.element, figure.chart, choose);
      }
      if (figure.drawn) highlightChosen(figure.drawn, figure.chart, chosen);
    }
  }

  function choose(key) {
    chosen = key;
    choosers.forEach((chooser) => (chooser.value = key));
    all('[data-panel]').forEach((panel) => {
      panel.hidden = panel.dataset.panel !== key;
    });
    all('tr[data-key]').forEach((row) => row.classList.toggle('chosen', row.dataset.key === key));
    all('tr.chosen').forEach(scrollToRow);
    drawVisible();
  }

  figures.forEach(({ node, chart }) =>
    node
      .querySelector('.csv')
      .addEventListener('click', () => downloadCsv(chart.title, chartAsCsv(chart))),
  );
  all('.listing table').forEach(makeSortable);
  all('tr[data-key]').forEach((row) => onPress(row, () => choose(row.dataset.key)));
  all('[data-price]').forEach((element) =>
    priceControl(element, data[element.dataset.price], choose),
  );
  zoomTogether(figures.filter((figure) => figure.chart.shares_axis));
  all('[data-downloads]').forEach((element) =>
    offerDownloads(element, data[element.dataset.downloads].files),
  );
  choosers.forEach((chooser) => chooser.addEventListener('change', () => choose(chooser.value)));
  choose(choosers.length ? choosers[0].value : null);
  const observer = new ResizeObserver(() => requestAnimationFrame(drawVisible));
  observer.observe(root);
  return () => {
    observer.disconnect();
    figures.splice(0).forEach((figure) => figure.drawn && figure.drawn.dispose());
  };
}
