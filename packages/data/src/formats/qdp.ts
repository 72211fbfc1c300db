// The QDP files that XSPEC's wdata writes: an axis, a flux and models, in groups that lines of NO keep apart.
import { JettsError } from "@jetts/astro";
import { checkLimit } from "../limits.ts";
import { count } from "../messages.ts";
import { keyOf } from "../read/headings.ts";
import { AXIS_NAMES, FLUX_NAMES } from "../read/roles/names.ts";
import type { Source } from "../read/source.ts";
import { axisKind, fluxKind } from "../read/units.ts";
import { addRow, createTable } from "../table/table.ts";
import { Tally } from "../table/tally.ts";
import { numberIn } from "./fixed.ts";
import { readStatements } from "./plain.ts";

const READ = /^\s*READ?\s+[ST]E/i;
const LINES_SEARCHED = 100;

type Group = { line: number; cells: string[] }[];

/** The rows of numbers. A line that ends in a dash runs on in the next. */
function readGroups(lines: readonly string[]): Group[] {
  const groups: Group[] = [[]];
  for (let i = 0; i < lines.length; i++) {
    const line = i + 1;
    const cells: string[] = [];
    for (let more = true; more; ) {
      const text = lines[i].split("!", 1)[0].trim();
      more = text.endsWith("-") && i + 1 < lines.length;
      for (const cell of (more ? text.slice(0, -1) : text).split(/[\s,]+/))
        if (cell) checkLimit("columns", cells.push(cell));
      if (more) i++;
    }
    if (READ.test(cells.join(" ")) && groups.some(({ length }) => length > 0)) {
      throw new JettsError(
        "bad-table",
        `Line ${line} starts a second QDP table. Save each as a file of its own.`,
      );
    }
    if (!/^(?:no$|[+-]?\.?\d)/i.test(cells[0] ?? "")) continue;
    const values = cells.map((cell) => (/^no$/i.test(cell) ? "" : cell));
    if (values.every((cell) => cell === "")) groups.push([]);
    else groups[groups.length - 1].push({ line, cells: values });
  }
  return groups.filter(({ length }) => length > 0);
}

/** READ SERR gives a vector one column of errors, and READ TERR an upper and then a lower one. */
function nameColumns(commands: string, width: number): string[] {
  const listed = (kind: string): number[] =>
    [...commands.matchAll(new RegExp(`\\b${kind}E[a-z]*([\\d\\s,]+)`, "gi"))].flatMap(([, list]) =>
      list.split(/[\s,]+/).map(Number),
    );
  const [single, double] = [listed("S"), listed("T")];
  const names: string[] = [];
  for (let vector = 1, models = 0; names.length < width; vector++) {
    const errors = double.includes(vector) ? ["_err_hi", "_err_lo"] : single.includes(vector) ? ["_err"] : [];
    const name =
      ["x", "y"][vector - 1] ??
      (errors.length > 0 ? `vector${vector}` : models++ ? `model_${models}` : "model");
    names.push(name, ...errors.map((suffix) => name + suffix));
  }
  return names;
}

/**
 * A lower panel repeats the axis of a spectrum. It lacks the model, or its errors show what it is: 1 for χ, the
 * spectrum's own for a difference, which lies far below it, and the same share of a value near 1 for a ratio.
 */
function holdsResiduals(group: Group, spectrum: Group, names: readonly string[]): boolean {
  const [y, model] = [names.indexOf("y"), names.indexOf("model")];
  const hasModel = (rows: Group): boolean =>
    rows.some(({ cells }) => ![0, 1, NaN].includes(numberIn(cells[model])));
  if (hasModel(group) || hasModel(spectrum)) return !hasModel(group);
  const close = (a: number, b: number): boolean => Math.abs(Math.abs(a / b) - 1) < 1e-3;
  const rows = group.map(({ cells }, row) =>
    [cells, spectrum[row].cells].flatMap((all) => [all[y], all[y + 1]].map(numberIn)),
  );
  const mostlyNear = (ratios: number[], factor: number): boolean =>
    ratios.filter((ratio) => ratio > 1 / factor && ratio < factor).length > ratios.length / 2;
  if (rows.every(([, error, , own]) => close(error, own)))
    return !mostlyNear(
      rows.map(([value, , flux]) => value / flux),
      2,
    );
  return (
    rows.every(([, error]) => error === 1) ||
    (rows.every(([value, error, flux, own]) => close(error / value, own / flux)) &&
      mostlyNear(
        rows.map(([value]) => value),
        10,
      ))
  );
}

/** The unit in the labels of an axis, such as "Energy (keV)". Empty unless they state one beyond doubt. */
function labelledUnit(lines: readonly string[], axis: "x" | "y"): string {
  const command = new RegExp(`^\\s*LAB?E?L?\\s+${axis}\\s+"?([^"!]*)`, "i");
  const units = lines.flatMap((line) => {
    const label = (command.exec(line.slice(0, 200))?.[1] ?? "")
      .replace(/\\(?:[ud]|f[nri])/gi, "")
      .replace(/\\gn/g, "nu")
      .replace("\\A", "Å")
      .trim();
    const [, name = "", inside = label] = /^(.*?)\s*[([](.*)[)\]]$/.exec(label) ?? [];
    const isNamed = name === "" || (axis === "x" ? AXIS_NAMES : FLUX_NAMES).includes(keyOf(name));
    // XSPEC writes E²N(E) as "keV2 (Photons cm-2 s-1 keV-1)". Counts have not been unfolded.
    const unit = isNamed ? inside : `${name} ${inside}`;
    const isKnown = axis === "x" ? axisKind(unit) : fluxKind(unit)?.counts === false;
    return isKnown && !/count|cts?\b/i.test(unit) ? unit : [];
  });
  return new Set(units).size === 1 ? units[0] : "";
}

/** Undefined for other text. */
export function readQdp(lines: readonly string[]): Source | undefined {
  const top = lines.slice(0, LINES_SEARCHED);
  const commands = top.filter((line) => READ.test(line)).map((line) => line.slice(0, 500).split("!", 1)[0]);
  if (commands.length === 0) return undefined;
  const groups = readGroups(lines);
  const names = nameColumns(
    commands.join(" "),
    groups.reduce((most, [{ cells }]) => Math.max(most, cells.length), 2),
  );
  const needed = names.filter((name) => /^[xy]/.test(name)).length;
  const spectra = new Map<string, Group>();
  const kept = groups.filter((group) => {
    const axis = group.map(({ cells }) => cells[0]).join();
    const spectrum = spectra.get(axis);
    if (!spectrum) spectra.set(axis, group);
    return !(spectrum && holdsResiduals(group, spectrum, names));
  });

  const units: Record<string, string> = { x: labelledUnit(top, "x"), y: labelledUnit(top, "y") };
  const table = createTable(
    [...names, ...(kept.length > 1 ? ["dataset"] : [])].map((name) => ({ name, unit: units[name] })),
  );
  const tally = new Tally();
  kept.forEach((group, i) => {
    for (const { line, cells } of group) {
      if (cells.length < needed || cells.length > names.length)
        tally.add(`Dropped # whose cells do not match the ${names.length} columns`, line);
      else addRow(table, line, [...names.map((_, n) => cells[n]), `group ${i + 1}`]);
    }
  });
  const passed = groups.length - kept.length;
  const notes =
    passed === 0
      ? []
      : [`Passed over ${count(passed, "group")} of rows with the residuals of a lower panel.`];
  return { ...table, format: "QDP", meta: readStatements(top), warnings: [...notes, ...tally.warnings()] };
}
