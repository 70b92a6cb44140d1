// Turns the pointers, wheel and arrow keys on a view's canvas into pans, zooms and clicks. Positions are in pixels.
class Gestures {
  static #LONGEST_CLICK_PIXELS = 6;
  static #ZOOM_PER_WHEEL_PIXEL = 0.002;
  static #ZOOM_PER_WHEEL_LINE = 0.05;
  static #KEY_PAN_PIXELS = 60;
  static #KEY_DIRECTIONS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

  #view;
  #click;
  #pointers = new Map();
  #draggedPixels = 0;
  #hasPinched = false;

  constructor(view, click) {
    this.#view = view;
    this.#click = click;
  }

  listen() {
    const canvas = this.#view.canvas;
    canvas.onpointerdown = (event) => this.#press(event);
    canvas.onpointermove = (event) => this.#drag(event);
    canvas.onpointerup = (event) => this.#release(event);
    canvas.onpointercancel = (event) => this.#pointers.delete(event.pointerId);
    canvas.onwheel = (event) => this.#turnWheel(event);
    canvas.onkeydown = (event) => this.#pressKey(event);
  }

  #press({ pointerId, offsetX, offsetY }) {
    this.#view.canvas.setPointerCapture(pointerId);
    this.#draggedPixels = 0;
    this.#hasPinched = this.#pointers.size > 0;
    this.#pointers.set(pointerId, { x: offsetX, y: offsetY });
  }

  #drag({ pointerId, offsetX, offsetY }) {
    const from = this.#pointers.get(pointerId);
    if (!from) return;

    const to = { x: offsetX, y: offsetY };
    this.#pointers.set(pointerId, to);
    this.#draggedPixels += Gestures.#distance(from, to);

    const otherFinger = [...this.#pointers.values()].find((pointer) => pointer !== to);
    if (otherFinger) this.#pinch(from, to, otherFinger);
    else this.#view.pan(to.x - from.x, to.y - from.y);
  }

  #pinch(from, to, otherFinger) {
    const gapBefore = Gestures.#distance(from, otherFinger) || 1;
    const gapAfter = Gestures.#distance(to, otherFinger);
    this.#view.zoom(gapAfter / gapBefore, otherFinger.x, otherFinger.y);
  }

  #release({ pointerId, offsetX, offsetY }) {
    const wasPressed = this.#pointers.delete(pointerId);
    const hasMoved = this.#hasPinched || this.#draggedPixels >= Gestures.#LONGEST_CLICK_PIXELS;
    if (wasPressed && !hasMoved) this.#click(offsetX, offsetY);
  }

  #turnWheel(event) {
    event.preventDefault();
    const countsPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
    const rate = countsPixels ? Gestures.#ZOOM_PER_WHEEL_PIXEL : Gestures.#ZOOM_PER_WHEEL_LINE;
    this.#view.zoom(Math.exp(-event.deltaY * rate), event.offsetX, event.offsetY);
  }

  #pressKey({ key }) {
    const direction = Gestures.#KEY_DIRECTIONS[key];
    if (!direction) return;

    const [right, down] = direction;
    this.#view.pan(right * Gestures.#KEY_PAN_PIXELS, down * Gestures.#KEY_PAN_PIXELS);
  }

  static #distance(from, to) {
    return Math.hypot(to.x - from.x, to.y - from.y);
  }
}
