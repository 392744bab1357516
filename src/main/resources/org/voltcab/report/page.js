// A Page.java: the header, the menu and the cards.

function choiceBox(block) {
  const content = element('div', { className: 'grid' });
  const menu = element('select', {}, ...block.options.map(option => element('option', {}, option.name)));
  menu.onchange = () => {
    content.querySelectorAll('.chart').forEach(area => echarts.dispose(area));
    content.replaceChildren(...(block.options[menu.selectedIndex]?.items ?? []).map(renderItem));
  };
  menu.onchange();
  return element('div', { className: block.wide ? 'choice wide' : 'choice' },
    element('label', {}, block.title, menu), block.note && element('p', { className: 'note' }, block.note), content);
}

function sectionHeading({ title }) {
  const menu = document.querySelector('nav');
  const id = `section-${menu.children.length + 1}`;
  menu.append(element('a', { href: `#${id}` }, title));
  return element('h2', { id }, title);
}

function renderItem(item) {
  return {
    section: sectionHeading,
    text: ({ text }) => element('p', {}, text),
    warning: ({ text }) => element('p', { className: 'warning' }, text),
    chart: chartCard,
    table: tableCard,
    map: mapCard,
    choice: choiceBox,
  }[item.type](item);
}

function renderPage(page) {
  document.title = `${page.title} · Voltcab`;
  const figures = page.figures.map(({ label, value, decimals, unit }) => element('div', {},
    element('dt', {}, label), element('dd', {}, formatNumber(value, decimals), unit && element('small', {}, unit))));
  document.querySelector('header').append(
    element('div', { className: 'brand' }, 'VOLTCAB'), element('h1', {}, page.title), element('p', {}, page.subtitle),
    element('dl', { className: 'figures', hidden: figures.length === 0 }, ...figures));
  document.querySelector('main').append(...page.items.map(renderItem));
}

renderPage(JSON.parse(document.getElementById('model').textContent));
