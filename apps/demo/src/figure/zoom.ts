import type { PlotRange } from "@jetts/plot";

/** The part of the SED that is shown, in Hz and in erg/(cm² s). */
export interface View {
  readonly nuRange: PlotRange;
  readonly fluxRange: PlotRange;
}

/** How far one can go, as logarithms. */
const LIMITS = { nuRange: [3, 33], fluxRange: [-40, 5] } as const;
const LEAST_DECADES = 0.05;

/** Keeps a range inside the limits and wider than nothing, by sliding it where that is enough. */
function confine([from, to]: readonly number[], [least, most]: PlotRange): PlotRange {
  const width = Math.min(Math.max(Math.abs(to - from), LEAST_DECADES), most - least);
  const low = Math.min(Math.max((from + to - width) / 2, least), most - width);
  return [10 ** low, 10 ** (low + width)];
}

/** The view whose edges lie at these shares of the present one: 0 is the low edge and 1 the high one. */
export function viewWithin(view: View, across: PlotRange, up: PlotRange): View {
  const cut = (axis: keyof View, shares: PlotRange): PlotRange => {
    const [low, high] = view[axis].map(Math.log10);
    return confine(
      shares.map((share) => low + share * (high - low)),
      LIMITS[axis],
    );
  };
  return { nuRange: cut("nuRange", across), fluxRange: cut("fluxRange", up) };
}

/** Magnifies by `factor` about a place given as shares of the view, which stays where it is. */
export function zoomView(view: View, factor: number, [x, y]: readonly number[] = [0.5, 0.5]): View {
  const about = (share: number): PlotRange => [share - share / factor, share + (1 - share) / factor];
  return viewWithin(view, about(x), about(y));
}

/** Moves the view by shares of its size. */
export function panView(view: View, x: number, y: number): View {
  return viewWithin(view, [x, 1 + x], [y, 1 + y]);
}
