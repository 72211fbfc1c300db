import type { Canvas } from "./canvas.ts";
import { areaEntry, type LegendEntry, lineEntry } from "./legend.ts";
import { drawMarker, paintRings, ringPath } from "./markers.ts";
import type { Stroke } from "./svg.ts";
import { type Colours, seriesColour, seriesDash, stateStroke } from "./theme.ts";
import type { PlotCurve, PlotDataset, PlotRange, SedPlot } from "./types.ts";

export const BAND_OPACITY = 0.28;

const DOTTED = { width: 1.3, dash: "1.5 3" };

export function strokesOf(
  curves: readonly Pick<PlotCurve, "role" | "state">[],
  colours: Colours,
  states: readonly string[] = [],
): Stroke[] {
  let totals = 0;
  let components = 0;
  return curves.map(({ role = "total", state }) => {
    const place = states.indexOf(state as string);
    const own = place < 0 ? undefined : stateStroke(colours, place);
    if (role === "reference") return { colour: own?.colour ?? colours.faint, ...DOTTED };
    if (role === "total" && own) return own;
    if (role === "total")
      return { colour: totals++ === 0 ? colours.ink : seriesColour(colours, totals - 1), width: 1.8 };
    components++;
    return {
      colour: own?.colour ?? seriesColour(colours, components - 1),
      width: 1.4,
      dash: seriesDash(components),
    };
  });
}

export function datasetEntries(
  datasets: readonly PlotDataset[],
  colours: Colours,
  amongStates = false,
): LegendEntry[] {
  return datasets.map(({ name, style }, position) => ({
    name,
    key: (x, y) => drawMarker(colours, style ?? position, x, y, amongStates),
  }));
}

/** The entry that explains the rings, if any point has one. */
export function correctedEntries(datasets: readonly PlotDataset[], colours: Colours): LegendEntry[] {
  return datasets.some(({ eblCorrected = [] }) => Array.from(eblCorrected).some(Boolean))
    ? [{ name: "Corrected for the EBL", key: (x, y) => paintRings(ringPath(x, y, 3), colours.ink) }]
    : [];
}

/** Each data set once, in the order of the styles if there are points behind the bins. */
function listedSets(
  datasets: readonly PlotDataset[],
  unbinned: readonly PlotDataset[],
): readonly PlotDataset[] {
  if (unbinned.length === 0) return datasets;
  const styled = [datasets, unbinned].flatMap((sets) =>
    sets.map((set, position) => ({ ...set, style: set.style ?? position })),
  );
  const distinct = new Map(styled.map((set) => [`${set.style} ${set.name}`, set]));
  return [...distinct.values()].sort((a, b) => a.style - b.style);
}

/** Each state has one entry, for its colour. What the states have alike, such as a band, has one too, in grey. */
export function entriesOf(
  { datasets = [], unbinned = [], curves = [], band, bands = [], states = [], notes = [] }: SedPlot,
  { colours }: Canvas,
  [faintest]: PlotRange,
): LegendEntry[] {
  const strokes = strokesOf(curves, colours, states);
  const isOfState = ({ state }: { state?: string }): boolean => states.includes(state as string);
  const isRepeat = <Part extends { name: string; state?: string }>(
    part: Part,
    parts: readonly Part[],
  ): boolean => isOfState(part) && parts.find((each) => each.name === part.name && isOfState(each)) !== part;
  const areas = band ? [band, ...bands] : bands;
  const isHidden = ({ role, nuFnu }: PlotCurve): boolean =>
    role === "component" && !Array.from(nuFnu).some((flux) => flux >= faintest);
  return [
    ...states.map((name, state) => lineEntry(name, { ...stateStroke(colours, state), width: 3.5 })),
    ...curves.flatMap((curve, index) => {
      if (!isOfState(curve)) return isHidden(curve) ? [] : [lineEntry(curve.name, strokes[index])];
      const isTold = (curve.role ?? "total") === "total" || isRepeat(curve, curves);
      return isTold ? [] : [lineEntry(curve.name, { ...strokes[index], colour: colours.faint })];
    }),
    ...areas
      .filter((area) => !isRepeat(area, areas))
      .map((area) => areaEntry(area.name, isOfState(area) ? colours.faint : colours.band, BAND_OPACITY)),
    ...notes.map((name) => ({ name, key: () => "" })),
    ...correctedEntries([...datasets, ...unbinned], colours),
    ...datasetEntries(listedSets(datasets, unbinned), colours, states.length > 0),
  ];
}
