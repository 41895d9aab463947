// Makes tables sortable, and usable from the keyboard and on a phone.

export function onPress(element, action) {
  element.tabIndex = 0;
  element.addEventListener('click', action);
  element.addEventListener('keydown', (event) => {
    if (event.target !== element || !['Enter', ' '].includes(event.key)) return;
    event.preventDefault();
    action();
  });
}

// The arrow keys scroll a box only once it has the focus. So a box that scrolls gets a tab stop.
export function allowScrollingByKeys(box) {
  if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) box.tabIndex = 0;
  else box.removeAttribute('tabindex');
}

// Helps a table to fit a phone or a sheet of paper. A header may break after its dots, and
// a cell that holds sentences keeps a readable width.
function allowLineBreaks(table) {
  for (const header of table.tHead.rows[0].cells) {
    header.replaceChildren(
      ...header.textContent
        .split(/(?<=\D\.)/)
        .flatMap((piece) => [piece, document.createElement('wbr')]),
    );
  }
  table
    .querySelectorAll('td')
    .forEach((cell) =>
      cell.classList.toggle(
        'prose',
        cell.textContent.length > 40 && cell.textContent.includes(' '),
      ),
    );
}

export function makeSortable(table) {
  allowLineBreaks(table);
  const headers = [...table.tHead.rows[0].cells];
  for (const header of headers.filter((each) => each.textContent)) {
    const button = document.createElement('button');
    button.type = 'button';
    button.append(...header.childNodes);
    header.append(button);
  }
  headers.forEach((header, column) =>
    header.addEventListener('click', () => {
      const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      headers.forEach((other) => other.removeAttribute('aria-sort'));
      header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      const order = (a, b) =>
        a.dataset.order && b.dataset.order
          ? a.dataset.order - b.dataset.order
          : a.textContent.localeCompare(b.textContent);
      table.tBodies[0].append(
        ...[...table.tBodies[0].rows].sort(
          (a, b) => sign * order(a.cells[column], b.cells[column]),
        ),
      );
    }),
  );
}

// Scrolls the box around a long table until a row is visible. The page itself does not move.
export function scrollToRow(row) {
  const box = row.closest('table').parentElement;
  const [inner, outer] = [row, box].map((element) => element.getBoundingClientRect());
  if (inner.bottom > outer.bottom || inner.top < outer.top + inner.height)
    box.scrollTop += inner.top - outer.top - outer.height / 2;
}

// The width of the text on a sheet of A4, in pixels.
const PAPER_WIDTH = 680;

// Shrinks a table that is too wide for paper, so that no word has to break and no column is cut off.
export function fitToPaper(table) {
  table.style.removeProperty('--fit');
  table.classList.add('measured');
  const fit = Math.min(1, PAPER_WIDTH / table.offsetWidth);
  table.classList.remove('measured');
  table.style.setProperty('--fit', fit);
}
