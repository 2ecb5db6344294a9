import type { ScreenPoint } from './view-api';

/** What pointers, the wheel and keys ask of the view. Lengths are in CSS pixels. */
export interface GestureTarget {
  /** Whether a plain drag belongs to the page's tool. */
  hasTool(): boolean;
  /** Where keys zoom and act. */
  middle(): ScreenPoint;
  /** A plain drag: it pans a planar mesh and turns any other. */
  drag(byX: number, byY: number): void;
  pan(byX: number, byY: number): void;
  zoom(factor: number, anchor: ScreenPoint): void;
  refit(): void;
  hover(point: ScreenPoint | undefined): void;
  click(point: ScreenPoint): void;
  useTool(phase: 'start' | 'move' | 'end', point: ScreenPoint, shiftKey: boolean): void;
}

/** A press that moves less than this is a click. */
const CLICK_SLACK = 4;
const KEY_STEP = 40;
const KEY_ZOOM = 1.25;
/** Per unit of a wheel event, by its `deltaMode`: pixels, lines, pages. */
const WHEEL_RATES = [0.0018, 0.05, 0.5];
/** A pinch on a trackpad comes as small wheel events with the control key. */
const PINCH_BOOST = 5;
const ARROWS: Record<string, ScreenPoint | undefined> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const CROSSHAIR_STYLE = `position: absolute; margin: -4.5px; width: 9px; height: 9px; border-radius: 50%;
  box-shadow: 0 0 0 1.5px #000, 0 0 0 3px #fff; pointer-events: none;`;

const separation = (a: ScreenPoint, b: ScreenPoint): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Turns the events of one element into gestures, until `signal` aborts. */
export class Gestures {
  private readonly pointers = new Map<number, ScreenPoint>();
  private mode: 'click' | 'drag' | 'tool' = 'click';
  private pans = false;
  /** Shows where Enter acts, while the keyboard is in use. */
  private readonly crosshair = document.createElement('div');

  constructor(
    private readonly element: HTMLElement,
    private readonly target: GestureTarget,
    signal: AbortSignal,
  ) {
    const options = { signal, passive: false };
    this.crosshair.style.cssText = CROSSHAIR_STYLE;
    element.addEventListener('blur', () => this.crosshair.remove(), options);
    element.addEventListener('pointerdown', (event) => this.press(event), options);
    element.addEventListener('pointermove', (event) => this.move(event), options);
    element.addEventListener('pointerup', (event) => this.release(event), options);
    element.addEventListener('pointercancel', (event) => this.release(event), options);
    element.addEventListener(
      'pointerleave',
      (event) => event.pointerType === 'touch' || target.hover(undefined),
      options,
    );
    element.addEventListener('wheel', (event) => this.scroll(event), options);
    element.addEventListener('keydown', (event) => this.type(event), options);
    element.addEventListener('dblclick', () => target.hasTool() || target.refit(), options);
    element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  }

  private placeOf({ clientX, clientY }: MouseEvent): ScreenPoint {
    const { left, top } = this.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private press(event: PointerEvent): void {
    const point = this.placeOf(event);
    this.crosshair.remove();
    const [earlier] = this.pointers.values();
    this.element.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, point);
    if (earlier) {
      if (this.mode === 'tool') this.target.useTool('end', earlier, event.shiftKey);
      this.mode = 'drag';
      return;
    }
    this.pans = event.button !== 0 || event.shiftKey;
    this.mode = event.button !== 0 ? 'drag' : this.target.hasTool() ? 'tool' : 'click';
    if (this.mode === 'tool') this.target.useTool('start', point, event.shiftKey);
  }

  private move(event: PointerEvent): void {
    const point = this.placeOf(event);
    const last = this.pointers.get(event.pointerId);
    if (!last) return this.target.hover(point);
    if (this.mode === 'click' && separation(point, last) < CLICK_SLACK) return;
    this.pointers.set(event.pointerId, point);
    if (this.mode === 'tool') return this.target.useTool('move', point, event.shiftKey);
    if (this.mode === 'click') this.target.hover(undefined);
    this.mode = 'drag';
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    const [byX, byY] = [point[0] - last[0], point[1] - last[1]];
    if (!other) return this.pans ? this.target.pan(byX, byY) : this.target.drag(byX, byY);
    this.target.pan(byX / 2, byY / 2);
    const factor = Math.max(separation(point, other), 1) / Math.max(separation(last, other), 1);
    this.target.zoom(factor, [(point[0] + other[0]) / 2, (point[1] + other[1]) / 2]);
  }

  private release(event: PointerEvent): void {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    this.pointers.delete(event.pointerId);
    if (this.mode === 'tool') this.target.useTool('end', last, event.shiftKey);
    if (this.mode === 'click' && event.type === 'pointerup') this.inspect(last);
  }

  private inspect(point: ScreenPoint): void {
    this.target.hover(point);
    this.target.click(point);
  }

  private scroll(event: WheelEvent): void {
    event.preventDefault();
    const amount = -event.deltaY * WHEEL_RATES[event.deltaMode] * (event.ctrlKey ? PINCH_BOOST : 1);
    this.target.zoom(Math.exp(Math.min(Math.max(amount, -1), 1)), this.placeOf(event));
  }

  private type(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { target } = this;
    const { key, shiftKey } = event;
    const middle = target.middle();
    const arrow = ARROWS[key];
    if (arrow) target[shiftKey ? 'pan' : 'drag'](KEY_STEP * arrow[0], KEY_STEP * arrow[1]);
    else if (key === '+' || key === '=') target.zoom(KEY_ZOOM, middle);
    else if (key === '-' || key === '_') target.zoom(1 / KEY_ZOOM, middle);
    else if (key === '0') target.refit();
    else if (key !== 'Enter') return;
    else if (!target.hasTool()) this.inspect(middle);
    else for (const phase of ['start', 'end'] as const) target.useTool(phase, middle, shiftKey);
    Object.assign(this.crosshair.style, { left: `${middle[0]}px`, top: `${middle[1]}px` });
    this.element.append(this.crosshair);
    event.preventDefault();
    event.stopPropagation();
  }
}
