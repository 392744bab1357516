// What every part of the page uses. Text from the model only ever becomes text nodes, never markup.
'use strict';

// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#000000', '#999999'];

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(child => child || child === 0));
  return node;
}

function button(text, title, onclick) {
  return element('button', { type: 'button', title, onclick }, text);
}

function swatch(colour, square) {
  const node = element('span', { className: square ? 'swatch square' : 'swatch' });
  node.style.background = colour;
  return node;
}

function card(block, buttons, ...content) {
  return element('section', { className: block.wide ? 'card wide' : 'card' },
    element('div', { className: 'head' }, element('h3', {}, block.title), ...buttons),
    block.note && element('p', { className: 'note' }, block.note),
    ...content);
}

const numberFormats = new Map();

// Without a count of decimals: about four significant digits, and every digit before the point.
function formatNumber(value, decimals) {
  if (value === null || value === undefined) return '–';
  const most = decimals ?? Math.min(8, Math.max(0, 3 - Math.floor(Math.log10(Math.abs(value) || 1))));
  const key = `${decimals} ${most}`;
  if (!numberFormats.has(key)) {
    numberFormats.set(key,
      new Intl.NumberFormat('en-US', { minimumFractionDigits: decimals ?? 0, maximumFractionDigits: most }));
  }
  return numberFormats.get(key).format(value).replace('-', '−');
}

function formatClock(seconds) {
  const pad = value => String(Math.floor(value)).padStart(2, '0');
  return `${pad(seconds / 3600)}:${pad(seconds % 3600 / 60)}`;
}

// Reads the zigzag varints that Packer.java wrote.
function unpack(base64) {
  const bytes = atob(base64);
  const values = new Int32Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length;) {
    let value = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7) {
      byte = bytes.charCodeAt(at++);
      value |= (byte & 127) << shift;
    }
    values[count++] = (value >>> 1) ^ -(value & 1);
  }
  return values.subarray(0, count);
}

function download(blob, title, extension) {
  const name = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'figure';
  const link = element('a', { href: URL.createObjectURL(blob), download: `${name}.${extension}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// Calls back once the node is laid out, and again whenever its size changes.
function onResize(node, callback) {
  new ResizeObserver(() => node.clientWidth > 0 && callback()).observe(node);
}
