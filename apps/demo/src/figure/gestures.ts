import { type Signal, signal } from "@preact/signals";
import { frame } from "./layers.ts";
import { resetView, view, zoom } from "./scene.ts";
import { panView, type View, viewWithin, zoomView } from "./zoom.ts";

/** In pixels of the figure. */
export type Spot = readonly [x: number, y: number];

/** A drag shorter than this, in pixels, is a click along that axis. */
const LEAST_DRAG = 12;
const ZOOM_STEP = 1.5;
const PAN_STEP = 0.15;

/** Where the pointer is, and where the box that it is dragging began. */
export const pointer: Signal<Spot | undefined> = signal();
export const boxStart: Signal<Spot | undefined> = signal();
let panStart: { spot: Spot; view: View } | undefined;

function spotOf({ clientX, clientY, currentTarget }: MouseEvent): Spot {
  const { left, top } = (currentTarget as Element).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** A spot as shares of the panel, from its lower left corner. */
function sharesOf([x, y]: Spot): Spot {
  const { left, top, width, height } = frame.value.panel;
  return [(x - left) / width, 1 - (y - top) / height];
}

export function zoomBy(steps: number, about?: Spot): void {
  zoom.value = zoomView(view.value, ZOOM_STEP ** steps, about);
}

/** A box that is flat along one axis leaves that axis as it is. */
function zoomToBox(from: Spot, to: Spot): void {
  const spans = [0, 1].map((axis) =>
    Math.abs(to[axis] - from[axis]) < LEAST_DRAG
      ? undefined
      : ([sharesOf(from)[axis], sharesOf(to)[axis]] as const),
  );
  if (spans[0] || spans[1]) zoom.value = viewWithin(view.value, spans[0] ?? [0, 1], spans[1] ?? [0, 1]);
}

function pan(x: number, y: number): void {
  zoom.value = panView(view.value, x * PAN_STEP, y * PAN_STEP);
}

const KEYS: Readonly<Record<string, () => void>> = {
  "+": () => zoomBy(1),
  "=": () => zoomBy(1),
  "-": () => zoomBy(-1),
  "0": resetView,
  ArrowLeft: () => pan(-1, 0),
  ArrowRight: () => pan(1, 0),
  ArrowDown: () => pan(0, -1),
  ArrowUp: () => pan(0, 1),
};

function endDrag(): void {
  boxStart.value = undefined;
  panStart = undefined;
}

/** The handlers of the figure. A drag zooms to its box; with Shift, or by touch on a zoomed figure, it pans. */
export const GESTURES = {
  onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const spot = spotOf(event);
    pointer.value = spot;
    if (event.shiftKey || (event.pointerType === "touch" && zoom.value))
      panStart = { spot, view: view.value };
    else boxStart.value = spot;
  },
  onPointerMove(event: PointerEvent): void {
    pointer.value = spotOf(event);
    if (!panStart) return;
    const [from, to] = [sharesOf(panStart.spot), sharesOf(pointer.value)];
    zoom.value = panView(panStart.view, from[0] - to[0], from[1] - to[1]);
  },
  onPointerUp(event: PointerEvent): void {
    if (boxStart.value) zoomToBox(boxStart.value, spotOf(event));
    endDrag();
  },
  onPointerCancel: endDrag,
  onPointerLeave({ pointerType }: PointerEvent): void {
    // A finger that lifts leaves its reading in view.
    if (pointerType !== "touch") pointer.value = undefined;
  },
  onBlur(): void {
    pointer.value = undefined;
  },
  onDblClick: resetView,
  /** A pinch on a touchpad arrives as a wheel with Ctrl. The plain wheel scrolls the page. */
  onWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(Math.max(-1, Math.min(1, -event.deltaY / 50)), sharesOf(spotOf(event)));
  },
  onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(KEYS, event.key)) return;
    event.preventDefault();
    KEYS[event.key]();
  },
};
