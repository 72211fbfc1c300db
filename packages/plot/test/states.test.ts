import { expect, it } from "vitest";
import { createSedFrame, plotCorner, plotMarker, plotMarkerAmongStates, plotSed } from "../src/index.ts";
import { readSvg, textsOf } from "./read-svg.ts";

const states = Array.from({ length: 10 }, (_, i) => `night_${i}`);
const nu = [1e12, 1e20];
const fluxOf = (state) => 1e-13 * 2 ** state;
const datasets = Array.from({ length: 25 }, (_, set) => ({
  name: `Instrument ${set}`,
  nu: states.map(() => 10 ** (12 + set / 4)),
  nuFnu: states.map((_, i) => fluxOf(i)),
  state: states,
}));
const curves = states.map((state, i) => ({ name: state, state, nu, nuFnu: nu.map(() => fluxOf(i)) }));
const bands = curves.map(({ state, nuFnu }) => ({
  name: "band",
  state,
  nu,
  low: nuFnu,
  high: nuFnu.map((flux) => 1.2 * flux),
}));
const residuals = datasets.map(() => states.map(() => 1));
const plot = { states, datasets, curves, bands, residuals };
const paints = (layer, paint) =>
  readSvg(layer).flatMap(({ name, attributes }) => (name === "path" ? attributes[paint] : []));

it("gives each of ten states one colour for its points, curve, band and residuals", () => {
  const frame = createSedFrame(plot);
  const colours = paints(frame.drawModel([], bands), "fill");
  expect(new Set(colours).size).toBe(10);
  expect(paints(frame.drawModel(curves), "stroke").reverse()).toEqual(colours);
  for (const layer of [frame.drawData(), frame.drawResiduals(residuals)])
    expect(paints(layer, "stroke")).toEqual(datasets.flatMap(() => colours));
});

it("tells 28 data sets apart without colour, and keeps the shapes of the first seven", () => {
  const markers = Array.from({ length: 28 }, (_, style) => plotMarkerAmongStates(style));
  expect(new Set(markers).size).toBe(28);
  expect(new Set(markers.flatMap((marker) => paints(marker, "stroke"))).size).toBe(1);
  for (let style = 0; style < 7; style++)
    expect(paints(markers[style], "d")).toEqual(paints(plotMarker(style), "d"));
});

it("lists each state, the bands and each data set once", () => {
  const entries = [...states, "band", "a note", ...datasets.map(({ name }) => name)];
  expect(textsOf(plotSed({ ...plot, notes: ["a note"] })).slice(-entries.length)).toEqual(entries);
});

it("finds a point by its place in its data set", () => {
  const frame = createSedFrame(plot);
  const found = frame.findPoint(frame.toX(datasets[8].nu[6]), frame.toY(fluxOf(6)));
  expect(found).toMatchObject({ dataset: 8, index: 6 });
});

it("keeps the names of 24 parameters whole in a corner plot", () => {
  const values = Array.from({ length: 50 }, (_, i) => Math.sin(i));
  const variables = Array.from({ length: 24 }, (_, i) => ({
    label: `night_${i}.jet.gamma0_log_parab`,
    values,
  }));
  const texts = textsOf(plotCorner({ variables }));
  expect(texts.filter((text) => text === "gamma0_log_parab")).toHaveLength(24 + 23);
  expect(texts.join()).not.toContain("…");
});
