// A Table.java: sorted by a click on a column, and shown a part at a time.

const FIRST_ROWS = 20;
const MORE_ROWS = 500;
const textOrder = new Intl.Collator('en', { numeric: true });

function tableCell(cell, { decimals }) {
  const className = decimals === undefined ? '' : 'number';
  if (typeof cell === 'string') return element('td', { className }, cell);
  if (cell === null || typeof cell === 'number') return element('td', { className }, formatNumber(cell, decimals));
  return element('td', { className }, formatNumber(cell.value, decimals),
    cell.low !== null && element('small', {}, `${formatNumber(cell.low, decimals)} to ${formatNumber(cell.high, decimals)}`),
    cell.remark && element('small', {}, cell.remark));
}

// Missing values come last, and text after numbers, in either direction.
function compareCells(first, second, direction) {
  const keyOf = cell => {
    const key = cell !== null && typeof cell === 'object' ? cell.value : cell;
    return typeof key === 'string' && key.trim() !== '' && Number.isFinite(Number(key)) ? Number(key) : key;
  };
  const rank = key => key === null ? 2 : Number(typeof key === 'string');
  const [a, b] = [keyOf(first), keyOf(second)];
  return rank(a) - rank(b) || direction * (typeof a === 'string' ? textOrder.compare(a, b) : a - b);
}

function tableCard(block) {
  const rows = [...block.rows];
  let shown = rows.length > 2 * FIRST_ROWS ? FIRST_ROWS : rows.length;
  const body = element('tbody');
  const more = button('', '', () => {
    shown += MORE_ROWS;
    fill();
  });
  more.className = 'more';

  function fill() {
    body.replaceChildren(...rows.slice(0, shown).map(row =>
      element('tr', {}, ...row.map((cell, i) => tableCell(cell, block.columns[i])))));
    more.hidden = shown >= rows.length;
    more.textContent = `Show more (${formatNumber(shown)} of ${formatNumber(rows.length)} rows)`;
  }

  function sortBy(i) {
    const direction = heads[i].getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    heads.forEach(head => head.removeAttribute('aria-sort'));
    heads[i].setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');
    rows.sort((a, b) => compareCells(a[i], b[i], direction));
    fill();
  }

  const heads = block.columns.map((column, i) =>
    element('th', { scope: 'col', className: column.decimals === undefined ? '' : 'number' },
      button(column.label, 'Sort by this column', () => sortBy(i))));
  fill();
  const table = element('table', {}, element('thead', {}, element('tr', {}, ...heads)), body);
  return card(block, [], element('div', { className: 'scroller' }, table), more);
}
