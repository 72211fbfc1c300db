import { ticks as roundValues } from "d3-array";
import type { Scale } from "./scale.ts";
import { superscript, textWidth } from "./text.ts";

export interface Ticks {
  major: { pixel: number; label: string }[];
  minor: number[];
}

export interface TickStyle {
  /** The least distance between labels, in pixels. */
  spacing: number;
  /** For labels side by side: their font size, so that they are kept from touching. */
  font?: number;
  /** The numbers of decades that may lie between labels. */
  strides?: readonly number[];
  format?: (value: number) => string;
}

const STRIDES = [1, 2, 3, 4, 5, 10, 20, 50, 100, 200, 500];

function scientific(value: number): string {
  if (value === 0) return "0";
  const [digits, power] = Number(value.toPrecision(13)).toExponential().split("e");
  return `${digits === "1" ? "" : `${digits}×`}10${superscript(Number(power))}`;
}

/** Labels in one notation: plain, with equal decimals on a linear run, or else with powers of ten. */
function labelsOf(values: number[], evenlySpaced: boolean): string[] {
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  const isPlain = Math.max(...sizes) < (evenlySpaced ? 1e5 : 1e4) && Math.min(...sizes) >= 1e-3;
  if (!isPlain) return values.map((value) => scientific(value).replace("-", "−"));
  const plain = values.map((value) => String(Number(value.toPrecision(13))));
  const decimals = Math.max(0, ...plain.map((label) => label.split(".")[1]?.length ?? 0));
  return values.map((value, index) =>
    (evenlySpaced ? value.toFixed(decimals) : plain[index]).replace("-", "−"),
  );
}

/** Each multiple of each power of ten that lies in the range. */
function multiplesIn(scale: Scale, multiples: readonly number[], stride: number): number[] {
  const [low, high] = scale.range;
  const values: number[] = [];
  for (
    let power = Math.floor(Math.log10(low) / stride) * stride;
    power <= Math.log10(high) + 1e-9;
    power += stride
  ) {
    for (const multiple of multiples) values.push(Number(`${multiple}e${power}`));
  }
  return values.filter((value) => value >= low * (1 - 1e-12) && value <= high * (1 + 1e-12));
}

function fits(major: Ticks["major"], { spacing, font }: TickStyle): boolean {
  return major.slice(1).every(({ pixel, label }, index) => {
    const before = major[index];
    const needed = font ? (textWidth(label, font) + textWidth(before.label, font)) / 2 + 8 : 0;
    return Math.abs(pixel - before.pixel) >= Math.max(needed, spacing);
  });
}

function labelled(scale: Scale, style: TickStyle, values: number[], evenlySpaced: boolean): Ticks["major"] {
  const labels = style.format ? values.map(style.format) : labelsOf(values, evenlySpaced);
  return values.map((value, index) => ({ pixel: scale.toPixel(value), label: labels[index] }));
}

function lengthOf({ pixels }: Scale): number {
  return Math.abs(pixels[1] - pixels[0]);
}

function decadeTicks(scale: Scale, style: TickStyle, decades: number): Ticks {
  const perDecade = lengthOf(scale) / decades;
  const small = perDecade > 45 && decades < 10 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : perDecade > 4 ? [1] : [];
  const minor = multiplesIn(scale, small, 1).map(scale.toPixel);
  const choices = (style.strides ?? STRIDES).map((stride) => ({ multiples: [1], stride }));
  if (decades < 2.5) choices.unshift({ multiples: [1, 2, 5], stride: 1 }, { multiples: [1, 3], stride: 1 });
  for (const { multiples, stride } of choices) {
    const major = labelled(scale, style, multiplesIn(scale, multiples, stride), false);
    if (fits(major, style)) return { major, minor };
  }
  return { major: [], minor };
}

function evenTicks(scale: Scale, style: TickStyle): Ticks {
  const [low, high] = scale.range;
  let tooMany: Ticks["major"] = [];
  for (let count = Math.min(Math.ceil(lengthOf(scale) / style.spacing), 10); count >= 1; count -= 0.5) {
    const major = labelled(scale, style, roundValues(low, high, count), true);
    if (major.length < 2) continue;
    if (fits(major, style)) return { major, minor: [] };
    tooMany = major;
  }
  // One label gives no scale, so two that have room are taken from a finer step.
  const ends = tooMany.filter((_, index) => index === 0 || index === tooMany.length - 1);
  if (ends.length === 2 && fits(ends, style))
    return { major: ends, minor: tooMany.map(({ pixel }) => pixel) };
  return { major: labelled(scale, style, roundValues(low, high, 2).slice(0, 1), true), minor: [] };
}

/** Round values along a scale, as many as have room. */
export function findTicks(scale: Scale, style: TickStyle): Ticks {
  if (scale.kind === "linear") return evenTicks(scale, style);
  const decades = Math.log10(scale.range[1]) - Math.log10(scale.range[0]);
  if (decades > 1.5) return decadeTicks(scale, style, decades);
  // Over a decade or less either kind may leave a single label, which gives no scale.
  const kinds = [evenTicks(scale, style), decadeTicks(scale, style, decades)];
  const isThinned = kinds[0].minor.length > 0;
  if (decades > 0.8 || isThinned) kinds.reverse();
  return kinds.find(({ major }) => major.length > 1) ?? kinds[0];
}
