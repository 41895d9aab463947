// Works a page's controls: choosing a policy, the price of downtime, sorting, zooming and downloads.
const Fettle = (() => {
  'use strict';

  function download(name, text) {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob(['\ufeff' + text], {type: 'text/csv'}));
    link.download = (name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'chart') + '.csv';
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10000);
  }

  function onPress(element, action) {
    element.tabIndex = 0;
    element.addEventListener('click', action);
    element.addEventListener('keydown', event => event.key === 'Enter' && action());
  }

  // A path in a header may break after its dots, and a cell of sentences keeps a readable width on a phone.
  function fit(table) {
    for (const header of table.tHead.rows[0].cells) {
      header.replaceChildren(...header.textContent.split(/(?<=\D\.)/).flatMap(piece => [piece, document.createElement('wbr')]));
    }
    table.querySelectorAll('td').forEach(cell => cell.classList.toggle('prose', cell.textContent.length > 40 && cell.textContent.includes(' ')));
  }

  function sortable(table) {
    fit(table);
    const headers = [...table.tHead.rows[0].cells];
    headers.forEach((header, column) => onPress(header, () => {
      const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      headers.forEach(other => other.removeAttribute('aria-sort'));
      header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      const order = (a, b) => a.dataset.order && b.dataset.order ? a.dataset.order - b.dataset.order : a.textContent.localeCompare(b.textContent);
      table.tBodies[0].append(...[...table.tBodies[0].rows].sort((a, b) => sign * order(a.cells[column], b.cells[column])));
    }));
  }

  // Scrolls a long table's own box, and never the page, until a row shows.
  function reveal(row) {
    const box = row.closest('table').parentElement;
    const [inner, outer] = [row, box].map(element => element.getBoundingClientRect());
    if (inner.bottom > outer.bottom || inner.top < outer.top + inner.height) box.scrollTop += inner.top - outer.top - outer.height / 2;
  }

  // The slider runs, on a log scale, over the prices at which the best policy changes.
  function priceControl(element, control, choose) {
    const [field, slider] = element.querySelectorAll('input');
    const total = (offer, price) => offer.fixed + price * offer.hours;
    const best = price => control.offers.reduce((a, b) => total(b, price) < total(a, price) ? b : a);
    const turns = control.offers.flatMap(a => control.offers.map(b => [a, b, (b.fixed - a.fixed) / (a.hours - b.hours)]))
      .filter(([a, b, price]) => price > 0 && isFinite(price) && [a, b].includes(best(price))).map(turn => turn[2]);
    const prices = turns.concat(control.price > 0 ? [control.price] : turns.length ? [] : [1]);
    const [low, high] = [Math.min(...prices) / 4, Math.max(...prices) * 4];
    const tell = price => {
      const offer = best(price);
      const money = value => (FettleCharts.number(Number(value.toPrecision(3))) + ' ' + control.currency).trim();
      element.querySelector('output').textContent = `At ${money(price)} an hour, ${offer.name} has the least total cost: about ${money(total(offer, price))}.`;
      return offer.key;
    };
    const place = price => { slider.value = price > 0 ? 1000 * Math.log(price / low) / Math.log(high / low) : 0; };
    slider.addEventListener('input', () => {
      field.value = Number((low * (high / low) ** (slider.value / 1000)).toPrecision(2));
      choose(tell(Number(field.value)));
    });
    field.addEventListener('input', () => {
      if (field.value !== '' && field.value >= 0) {
        place(Number(field.value));
        choose(tell(Number(field.value)));
      }
    });
    field.value = control.price;
    place(control.price);
    tell(control.price);
  }

  // Ctrl and the wheel zoom every chart that shares the time axis; the wheel alone still scrolls.
  function zoomTogether(strips) {
    let view = null;
    strips.forEach(figure => figure.element.addEventListener('wheel', event => {
      if (!event.ctrlKey || !figure.drawn) return;
      event.preventDefault();
      const whole = figure.chart.x;
      const [min, max] = view || [whole.min, whole.max];
      const at = Math.min(max, Math.max(min, figure.drawn.convertFromPixel({xAxisIndex: 0}, event.offsetX)));
      const factor = event.deltaY < 0 ? 0.7 : 1 / 0.7;
      view = [Math.max(whole.min, Math.floor(at - (at - min) * factor)), Math.min(whole.max, Math.ceil(at + (max - at) * factor))];
      strips.forEach(other => other.drawn && other.drawn.setOption({xAxis: {min: view[0], max: view[1], interval: null}}));
    }, {passive: false, capture: true}));
  }

  // Brings the parts under root to life. Returns a function that lets go of them again.
  function show(root, data) {
    const all = selector => [...root.querySelectorAll(selector)];
    const chooser = root.querySelector('.chooser select');
    const figures = all('[data-chart]').map(node => ({node, element: node.querySelector('.canvas'), chart: data[node.dataset.chart], width: 0}));
    let chosen = null;

    function drawVisible() {
      for (const figure of figures) {
        const width = figure.element.clientWidth;
        if (width > 0 && width !== figure.width && !matchMedia('print').matches) {
          figure.width = width;
          figure.drawn = FettleCharts.draw(figure.element, figure.chart, choose);
        }
        if (figure.drawn) FettleCharts.ring(figure.drawn, figure.chart, chosen);
      }
    }

    function choose(key) {
      chosen = key;
      if (chooser) chooser.value = key;
      all('[data-panel]').forEach(panel => { panel.hidden = panel.dataset.panel !== key; });
      all('tr[data-key]').forEach(row => row.classList.toggle('chosen', row.dataset.key === key));
      all('tr.chosen').forEach(reveal);
      drawVisible();
    }

    figures.forEach(({node, chart}) => node.querySelector('.csv').addEventListener('click', () => download(chart.title, FettleCharts.csv(chart))));
    all('.listing table').forEach(sortable);
    all('tr[data-key]').forEach(row => onPress(row, () => choose(row.dataset.key)));
    all('[data-price]').forEach(element => priceControl(element, data[element.dataset.price], choose));
    zoomTogether(figures.filter(figure => figure.chart.shares_axis));
    if (chooser) chooser.addEventListener('change', () => choose(chooser.value));
    choose(chooser ? chooser.value : null);
    const watcher = new ResizeObserver(() => requestAnimationFrame(drawVisible));
    watcher.observe(root);
    return () => {
      watcher.disconnect();
      figures.splice(0).forEach(figure => figure.drawn && figure.drawn.dispose());
    };
  }

  return {show};
})();
