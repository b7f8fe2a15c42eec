// Makes every table sortable and fit its card, and lets a row lead to its point on the map.

// A number as Column.cs writes it, with what may stand round it.
const numberInCell = /^(?:at least |at most |< )?(-?[\d,]+(?:\.\d+)?(?:e[+-]\d+)?)(?:%| s)?$/;

const textOrder = new Intl.Collator('en', { numeric: true });

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function textButton(text, onClick) {
  const button = element('button', text);
  button.addEventListener('click', onClick);
  return button;
}

// A table of rows of text or elements. A row with fewer cells than headings lets its last one span the rest.
function tableOf(headings, rows) {
  const rowOf = (tag, cells) => element('tr', ...cells.map(cell => element(tag, cell)));
  const body = rows.map(cells => rowOf('td', cells));
  for (const row of body.filter(row => row.cells.length < headings.length)) {
    Object.assign(row.lastChild, { colSpan: headings.length - row.cells.length + 1, className: 'remark' });
  }
  const table = element('table', element('thead', rowOf('th', headings)), element('tbody', ...body));
  return Object.assign(element('div', table), { className: 'scroll', tabIndex: 0 });
}

// Numbers come before words such as "unknown".
function sortRows(table, heading) {
  const sign = heading.ariaSort === 'ascending' ? -1 : 1;
  const keyed = [...table.tBodies[0].rows].map(row => {
    const text = row.cells[heading.cellIndex]?.textContent ?? '';
    return { row, text, value: Number(numberInCell.exec(text)?.[1].replaceAll(',', '') ?? Infinity) };
  });
  keyed.sort((a, b) => sign * (a.value === b.value ? textOrder.compare(a.text, b.text) : a.value - b.value));
  table.tBodies[0].append(...keyed.map(({ row }) => row));
  for (const other of heading.parentElement.cells) {
    other.ariaSort = null;
  }
  heading.ariaSort = sign > 0 ? 'ascending' : 'descending';
}

function offerSorting(table) {
  for (const heading of table.tHead.rows[0].cells) {
    heading.replaceChildren(textButton(heading.textContent, () => sortRows(table, heading)));
  }
}

// A table that is wider than its card puts each row's names on one line, and its numbers below them.
function fitTable(table) {
  table.classList.remove('stacked');
  table.classList.toggle('stacked', table.offsetWidth > table.parentElement.clientWidth);
}

// A heading lists the point of each row in their first order, so this must run before any sorting.
function notePoints(table) {
  for (const heading of table.querySelectorAll('th[data-points]')) {
    const points = heading.dataset.points.split(',');
    for (const [index, row] of [...table.tBodies[0].rows].entries()) {
      row.cells[heading.cellIndex].dataset.point = points[index];
    }
  }
}

// A name leads to its point, and the rest of its row to the row's first point.
function linkRows(isDrawn, show) {
  for (const cell of document.querySelectorAll('td[data-point]')) {
    if (isDrawn(Number(cell.dataset.point))) {
      cell.replaceChildren(element('button', cell.textContent));
      cell.classList.add('link');
    }
  }
  document.addEventListener('click', ({ target }) => {
    const link = target.closest('.link') ?? target.closest('tr')?.querySelector('.link');
    const isSelecting = !getSelection().isCollapsed && !target.closest('button');
    if (link && !isSelecting) {
      show(Number(link.dataset.point));
    }
  });
}

function prepareTable(table) {
  notePoints(table);
  offerSorting(table);
  fitTable(table);
}

function showTable(place, headings, rows) {
  place.replaceChildren(tableOf(headings, rows));
  prepareTable(place.querySelector('table'));
}

document.querySelectorAll('table').forEach(prepareTable);
addEventListener('resize', () => document.querySelectorAll('table').forEach(fitTable));
