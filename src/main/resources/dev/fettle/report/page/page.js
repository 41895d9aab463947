// Connects the parts of a page: its charts, its tables and the choice of a policy.
import { drawChart, highlightChosen } from './charts.js';
import { chartAsCsv, downloadCsv } from './csv.js';
import { offerDownloads } from './downloads.js';
import { priceControl } from './price.js';
import { allowScrollingByKeys, makeSortable, onPress, scrollToRow } from './tables.js';
import { zoomTogether } from './zoom.js';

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
    all('.scroll, .diagram').forEach(allowScrollingByKeys);
    for (const figure of figures) {
      const width = figure.element.clientWidth;
      if (width > 0 && width !== figure.width && !matchMedia('print').matches) {
        figure.width = width;
        figure.drawn = drawChart(figure.element, figure.chart, width, choose);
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
    all('tr[data-key]').forEach((row) => {
      row.classList.toggle('chosen', row.dataset.key === key);
      row.setAttribute('aria-current', row.dataset.key === key);
    });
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
