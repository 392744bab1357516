// The part of the plane that a map shows, and the gestures that change it.

class Viewport {
  // `bounds` is the box to show at first; `changed` is called after every move.
  constructor(area, bounds, changed) {
    Object.assign(this, { area, bounds, changed });
    this.reset();
    let last = null;
    area.onpointerdown = event => {
      if (event.target.tagName !== 'CANVAS') return;
      last = event;
      event.target.setPointerCapture(event.pointerId);
    };
    area.onpointerup = area.onpointercancel = () => { last = null; };
    area.addEventListener('pointermove', event => {
      if (last?.pointerId !== event.pointerId) return;
      this.centreX -= (event.clientX - last.clientX) / this.scale;
      this.centreY -= (event.clientY - last.clientY) / this.scale;
      last = event;
      changed();
    });
    // A plain wheel scrolls the page. A pinch on a touchpad arrives as a wheel with the control key.
    area.addEventListener('wheel', event => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(event.deltaY < 0 ? 1.2 : 1 / 1.2, event.offsetX, event.offsetY);
    }, { passive: false });
    area.ondblclick = event => event.target.tagName === 'CANVAS' && this.zoomBy(2, event.offsetX, event.offsetY);
  }

  reset() {
    const { left, right, top, bottom } = this.bounds;
    Object.assign(this, { zoom: 1, centreX: (left + right) / 2, centreY: (top + bottom) / 2 });
  }

  // Reads the area's size, which is too slow to do for every point.
  measure() {
    const { left, right, top, bottom } = this.bounds;
    [this.width, this.height] = [this.area.clientWidth, this.area.clientHeight];
    this.scale = this.zoom * 0.92 * Math.min(this.width / (right - left || 1), this.height / (bottom - top || 1));
  }

  x(planeX) { return (planeX - this.centreX) * this.scale + this.width / 2; }

  y(planeY) { return (planeY - this.centreY) * this.scale + this.height / 2; }

  // Keeps the point under the given pixel in place.
  zoomBy(wanted, x = this.width / 2, y = this.height / 2) {
    const factor = Math.min(200, Math.max(0.1, this.zoom * wanted)) / this.zoom;
    this.centreX += (x - this.width / 2) / this.scale * (1 - 1 / factor);
    this.centreY += (y - this.height / 2) / this.scale * (1 - 1 / factor);
    this.zoom *= factor;
    this.measure();
    this.changed();
  }

  buttons() {
    return element('div', { className: 'zoom' },
      button('+', 'Zoom in', () => this.zoomBy(1.6)),
      button('−', 'Zoom out', () => this.zoomBy(1 / 1.6)),
      button('↺', 'Show the first view', () => { this.reset(); this.changed(); }));
  }
}
