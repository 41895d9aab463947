// Makes tables sortable, and usable from the keyboard and on a phone.

export function onPress(element, action) {
  element.tabIndex = 0;
  element.addEventListener('click', action);
  element.addEventListener('keydown', (event) => event.key === 'Enter' && action());
}

// Helps a table to fit a phone. A path in a header may break after its dots, and a cell that
// holds sentences keeps a readable width.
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
  headers.forEach((header, column) =>
    onPress(header, () => {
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
