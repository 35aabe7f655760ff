// Zooming and panning, by wheel, drag, pinch and button.

const [SMALLEST_SCALE, LARGEST_SCALE, LARGEST_FIT] = [0.01, 5, 1.8];
/** Below this, labels are hard to read. */
const READABLE_SCALE = 0.7;
/** Below this, details give way to larger names and symbols. */
const DISTANT_SCALE = 0.55;

class Viewport {
  #view = { x: 0, y: 0, scale: 1 };
  #content = { width: 1, height: 1 };
  #isFitted = true;

  constructor(frame, scene) {
    [this.frame, this.scene] = [frame, scene];
    frame.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    frame.addEventListener("dblclick", (event) => this.zoom(2, this.#place(event)));
    this.#followPointers();
    new ResizeObserver(() => this.#isFitted && this.fit(false)).observe(frame);
  }

  get size() {
    return this.frame.getBoundingClientRect();
  }

  /** Opens on the whole of `content`, or on its `start` if the whole could not be read. */
  open(content, start) {
    this.#content = content;
    this.fit(false);
    if (start && this.#view.scale < READABLE_SCALE) this.reveal(start, false);
  }

  fit(glides = true) {
    const [{ width, height }, content] = [this.size, this.#content];
    const room = Math.min((width - 24) / content.width, (height - 24) / content.height);
    const scale = clamp(room, SMALLEST_SCALE, LARGEST_FIT);
    this.#center({ x: content.width / 2, y: content.height / 2 }, scale, glides);
    this.#isFitted = true;
  }

  zoom(factor, { x, y } = { x: this.size.width / 2, y: this.size.height / 2 }, glides = true) {
    const old = this.#view;
    const scale = clamp(old.scale * factor, SMALLEST_SCALE, LARGEST_SCALE);
    const ratio = scale / old.scale;
    this.#set({ x: x - (x - old.x) * ratio, y: y - (y - old.y) * ratio, scale }, glides);
  }

  /** Moves as little as it takes for `point` of the scene to be readable. */
  reveal(point, glides = true) {
    const [{ width, height }, { x, y, scale }] = [this.size, this.#view];
    const isWithin = (value, length) => value > 40 && value < length - 40;
    const isInView = isWithin(x + point.x * scale, width) && isWithin(y + point.y * scale, height);
    if (scale >= READABLE_SCALE && (isInView || this.#isFitted)) return;
    const closer = scale < READABLE_SCALE ? 1 : scale;
    // Empty space beyond the edge of the diagram is of no use.
    const keep = (value, half, length) =>
      length < 2 * half ? length / 2 : clamp(value, half - 12, length - half + 12);
    const center = {
      x: keep(point.x, width / closer / 2, this.#content.width),
      y: keep(point.y, height / closer / 2, this.#content.height),
    };
    this.#center(center, closer, glides);
  }

  #center({ x, y }, scale, glides) {
    const { width, height } = this.size;
    this.#set({ x: width / 2 - x * scale, y: height / 2 - y * scale, scale }, glides);
  }

  #set(view, glides) {
    [this.#view, this.#isFitted] = [view, false];
    this.scene.classList.toggle("gliding", glides);
    this.scene.classList.toggle("distant", view.scale < DISTANT_SCALE);
    this.scene.style.transform = `translate(${view.x}px, ${view.y}px) scale(${view.scale})`;
  }

  #place(event) {
    return { x: event.clientX - this.size.left, y: event.clientY - this.size.top };
  }

  #wheel(event) {
    event.preventDefault();
    // A pinch on a touchpad comes as small turns of the wheel, with Ctrl.
    const speed = event.deltaMode !== 0 ? 0.05 : event.ctrlKey ? 0.01 : 0.002;
    this.zoom(Math.exp(clamp(-event.deltaY * speed, -0.4, 0.4)), this.#place(event), false);
  }

  #followPointers() {
    const pointers = new Map();
    this.frame.addEventListener("pointerdown", (event) => {
      if (event.button === 0) pointers.set(event.pointerId, this.#place(event));
    });
    for (const name of ["pointerup", "pointercancel"]) {
      addEventListener(name, (event) => pointers.delete(event.pointerId));
    }
    addEventListener("pointermove", (event) => {
      const [old, now] = [pointers.get(event.pointerId), this.#place(event)];
      if (!old) return;
      const other = [...pointers.values()].find((place) => place !== old);
      const reach = ({ x, y }) => Math.hypot(x - other.x, y - other.y) || 1;
      const { x, y, scale } = this.#view;
      if (other) this.zoom(reach(now) / reach(old), other, false);
      else this.#set({ x: x + now.x - old.x, y: y + now.y - old.y, scale }, false);
      pointers.set(event.pointerId, now);
    });
  }
}
