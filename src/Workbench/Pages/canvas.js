// What the live map and the preview share: a canvas that pans, zooms and can be clicked, and safe ways to build the page.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// Children that are strings become text, never markup.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function legendEntry(mark, colour, label) {
  const symbol = element("b", {}, mark + " ");
  symbol.style.color = colour;
  return element("span", {}, symbol, label);
}

class View {
  canvas = document.querySelector("canvas");
  pen = this.canvas.getContext("2d");
  #pointers = new Map();
  #dragged = 0;
  #frame = 0;
  #middle = [0, 0];

  // places: the [east, north] metres to keep in sight. paint() draws. click(x, y) takes screen pixels.
  constructor(places, paint, click) {
    Object.assign(this, { places, paint });
    const canvas = this.canvas;
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#dragged = this.#pointers.size * 100;
      this.#pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    };
    canvas.onpointermove = (event) => this.#drag(event);
    canvas.onpointercancel = (event) => this.#pointers.delete(event.pointerId);
    canvas.onpointerup = (event) => {
      if (this.#pointers.delete(event.pointerId) && this.#dragged < 6) click(event.offsetX, event.offsetY);
    };
    canvas.onwheel = (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
    };
    canvas.onkeydown = ({ key }) => this.#pan({ ArrowLeft: 60, ArrowRight: -60 }[key] ?? 0, { ArrowUp: 60, ArrowDown: -60 }[key] ?? 0);
    byId("in").onclick = () => this.zoom(1.6);
    byId("out").onclick = () => this.zoom(1 / 1.6);
    byId("fit").onclick = () => this.fit();
    new ResizeObserver(() => this.redraw()).observe(canvas);
    this.fit();
  }

  toScreen([east, north]) {
    return [this.#middle[0] + (east - this.centre[0]) * this.scale, this.#middle[1] - (north - this.centre[1]) * this.scale];
  }

  fit() {
    const span = (axis) => this.places.reduce(([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])], [Infinity, -Infinity]);
    const [[west, east], [south, north]] = [span(0), span(1)];
    this.centre = [(west + east) / 2, (south + north) / 2];
    this.scale = this.fitted = 0.9 * Math.min(this.canvas.clientWidth / (east - west + 30), this.canvas.clientHeight / (north - south + 30));
    this.redraw();
  }

  show(place) {
    this.centre = [...place];
    this.scale = Math.max(this.scale, 2);
    this.redraw();
  }

  zoom(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const scale = Math.min(40, Math.max(this.fitted / 4, this.scale * factor));
    const grown = scale / this.scale - 1;
    this.scale = scale;
    this.#pan((this.canvas.clientWidth / 2 - x) * grown, (this.canvas.clientHeight / 2 - y) * grown);
  }

  // Of things with an `at`, the one nearest a click, if it is within a fingertip.
  nearest(things, x, y) {
    let [best, least] = [null, 22];
    for (const thing of things) {
      const [thingX, thingY] = this.toScreen(thing.at);
      const pixels = Math.hypot(thingX - x, thingY - y);
      if (pixels < least) [best, least] = [thing, pixels];
    }
    return best;
  }

  // One path for all the lines, which is what keeps thousands of them smooth.
  stroke(lines, colour, width) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width, lineCap: "round" }).beginPath();
    for (const line of lines) line.forEach((at, i) => this.pen[i ? "lineTo" : "moveTo"](...this.toScreen(at)));
    this.pen.stroke();
  }

  dots(places, radius, fill, outline, width = 1) {
    Object.assign(this.pen, { fillStyle: fill, strokeStyle: outline, lineWidth: width }).beginPath();
    for (const [x, y] of places.map((at) => this.toScreen(at))) {
      if (x < -20 || y < -20 || x > 2 * this.#middle[0] + 20 || y > 2 * this.#middle[1] + 20) continue;
      this.pen.moveTo(x + radius, y);
      this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    }
    if (fill) this.pen.fill();
    if (outline) this.pen.stroke();
  }

  crosses(places, radius, colour) {
    const r = radius / this.scale;
    this.stroke(places.flatMap(([x, y]) => [[[x - r, y - r], [x + r, y + r]], [[x - r, y + r], [x + r, y - r]]]), colour, 1.3);
  }

  redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#middle = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
      this.canvas.width = this.canvas.clientWidth * devicePixelRatio;
      this.canvas.height = this.canvas.clientHeight * devicePixelRatio;
      this.pen.scale(devicePixelRatio, devicePixelRatio);
      this.paint();
    });
  }

  #pan(right, down) {
    this.centre = [this.centre[0] - right / this.scale, this.centre[1] + down / this.scale];
    this.redraw();
  }

  #drag({ pointerId, offsetX: x, offsetY: y }) {
    const last = this.#pointers.get(pointerId);
    if (!last) return;
    const other = [...this.#pointers].find(([id]) => id !== pointerId)?.[1];
    this.#pointers.set(pointerId, [x, y]);
    this.#dragged += Math.hypot(x - last[0], y - last[1]);
    if (other) this.zoom(Math.hypot(x - other[0], y - other[1]) / (Math.hypot(last[0] - other[0], last[1] - other[1]) || 1), ...other);
    else this.#pan(x - last[0], y - last[1]);
  }
}
