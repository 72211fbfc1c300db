// The data files of Bjet_MCMC, which mark limits by special values of the two flux errors.
import { quote } from "../messages.ts";
import type { SedPoint } from "../point.ts";
import { flagReaders, isYes, limitOfDetection, namedLimit } from "../read/flags.ts";
import type { Role } from "../read/roles/casting.ts";
import type { Source } from "../read/source.ts";
import { looksNumeric } from "../table/numbers.ts";
import { BLANKS } from "../table/rows.ts";
import { FixedTable, numberIn } from "./fixed.ts";
import { isFiller, withoutTrailingBlanks } from "./layout.ts";
import { flagRole, type Mark, markIn, markOf, splitRemark } from "./marks.ts";

const SIGNATURE = /^\s*[!#].{0,400}(?:delta|Δ)[ _]?F/i;
/** One heading with its brackets. Older files have spaces inside them, as in "delta F (-)". */
const HEADING =
  /(?:(?:delta|Δ|is) )?(?:(?:upper|lower) (?=lim))?[^\s,;([]+(?: name\b| flag\b(?<=(?:ul|limit) flag))?(?: ?[([][^)\]]{0,40}[)\]])*/gi;
const NAMES: readonly [Role, RegExp][] = [
  ["axis", /^(?:e|energy|nu|freq\w*) ?[([].+[)\]]$/i],
  ["flux", /^(?:f|flux|nufnu) ?[([].+[)\]]$/i],
  ["errorLow", /^(?:delta|Δ)[ _]?F ?\( ?-/i],
  ["errorHigh", /^(?:delta|Δ)[ _]?F ?\( ?\+/i],
  ["error", /^(?:delta|Δ)[ _]?F$/i],
  [
    "dataset",
    /^(?:instr|inst$|observator|telescop|data_?set|catalog|facility|mission|experiment|detector|label)/i,
  ],
  ["start", /^(?:mjd|t_?start|mjd_?start|start)\b/i],
  ["stop", /^(?:t_?stop|mjd_?(?:stop|end)|stop)\b/i],
];
/** The widths and edges of the bins, of which an SED has no need. */
const BIN = /^(?:(?:delta|Δ)[ _]?E|E_?m(?:in|ax))/i;

/** Where tabs separate the headings, a single blank does not. */
function splitHeadings(line: string): string[] {
  const text = line.replace(/^\s*[!#]+/, "").slice(0, 1000);
  const words = (part: string): string[] => part.match(HEADING) ?? [];
  const isKnown = (name: string): boolean =>
    BIN.test(name) || !!flagRole(name) || NAMES.some(([, pattern]) => pattern.test(name));
  const parts = text.split(/[\t,;](?![^([]*[)\]])|\s{2,}/).map((part) => part.trim());
  return parts.flatMap((part) =>
    words(part).filter(isKnown).length > 1 || part === "" ? words(part) : part,
  );
}

/** Between blanks, the name of the instrument takes up whatever the other cells leave. */
function splitRow(
  line: string,
  separator: string | undefined,
  width: number,
  named: number,
): string[] | undefined {
  const by = (mark: string | RegExp): string[] => line.split(mark, 200).map((cell) => cell.trim());
  const tabbed = [by("\t"), by("\t").filter(Boolean)].find(({ length }) => length === width);
  if (!separator && tabbed?.slice(0, 2).every((cell) => cell !== "" && !/\d\s+\d/.test(cell))) return tabbed;
  const cells = separator ? withoutTrailingBlanks(by(separator)) : by(/\s+/).filter(Boolean);
  const others = named < width ? width - 1 : width;
  if (cells.length < others) return undefined;
  const name = cells.splice(named, cells.length - others);
  // A number there belongs to a column that the header lacks, wherever that may be.
  if (name.length > (named < width ? 1 : 0) && looksNumeric(name[0])) return undefined;
  cells.splice(named, 0, name.join(" ").trim());
  return cells;
}

/** The limit that a flag states. Undefined if its column can hold only yes and no, and it is neither. */
function readFlag(name: string, cell: string): SedPoint["limit"] | undefined {
  const role = /^flag$/i.test(name) ? "limit" : flagRole(name);
  if (role === "flag") return namedLimit(cell) ?? null;
  if (role === "detection") return limitOfDetection(cell);
  return flagReaders[role === "limit" ? "upper" : "lower"](cell);
}

/** A flag that the header does not name ends up before or after the name of the instrument. */
function splitFlag(text: string): [name: string, mark?: Mark] {
  const word = "yes|no|true|false|(?:upper|lower) limit|[ul]\\.?l\\.?";
  const found = new RegExp(`^(?:${word}|[yn](?= ))(?: |$)| (?:${word})$`, "i").exec(text);
  const flag = found?.[0].trim() ?? "";
  return [found ? text.replace(found[0], "") : text, isYes(flag) ? "upper" : markOf(flag)];
}

/** Undefined for other text. */
export function readBjet(lines: readonly string[]): Source | undefined {
  const first = lines.slice(0, 50).findIndex((line) => SIGNATURE.test(line));
  const names = splitHeadings(lines[first] ?? "");
  const places = NAMES.map(([, pattern]) => names.findIndex((name) => pattern.test(name)));
  const [axis, flux, minus, plus, both, instrument, start, stop] = places;
  // Any table may have a single error, so that needs Bjet's own mark before the header.
  const [low, high] = Math.max(minus, plus) < 0 && /^\s*!/.test(lines[first]) ? [both, both] : [minus, plus];
  if (Math.min(axis, flux, low, high) < 0) return undefined;
  // A column such as F_UL holds the limits themselves.
  const flags = names.flatMap((name, i) =>
    flagRole(name) && !/^f(?:lux)?[ _]?u(?!.*flag)/i.test(name) && !places.includes(i) ? i : [],
  );

  const unitOf = (place: number): string => names[place].replace(/^[^([]*.|.$/g, "");
  const table = new FixedTable({ axis: unitOf(axis), flux: unitOf(flux) });
  const separator = [";", ","].find(
    (mark) =>
      lines[first].includes(mark) &&
      lines
        .slice(first + 1, first + 50)
        .some((line) => line.split(mark, 5).length === 5 && !/\d\s+\d/.test(line)),
  );
  const unknown = names.flatMap((name, i) =>
    places.includes(i) || flags.includes(i) || BIN.test(name) ? [] : i,
  );
  // Under any other name, the instrument is the last column, if that holds text.
  const sample = lines.slice(first + 1, first + 50).find((line) => /^\s*\d/.test(line)) ?? "";
  const endsInText =
    unknown.includes(names.length - 1) &&
    !looksNumeric(
      sample
        .trim()
        .split(/[\s,;]+/)
        .at(-1) ?? "",
    );
  const named = instrument >= 0 ? instrument : names.length - (endsInText ? 1 : 0);
  for (let index = first + 1; index < lines.length; index++) {
    if (isFiller(lines[index]) || /^\s*[!#]/.test(lines[index])) continue;
    const [row, remark = ""] = splitRemark(lines[index], separator ?? BLANKS);
    const cells = splitRow(row, separator, names.length, named);
    const flagged = flags.map((i) => readFlag(names[i], cells?.[i] ?? ""));
    if (!cells || flagged.includes(undefined)) {
      table.tally.add(
        cells
          ? "Dropped # whose flag for a limit is neither yes nor no"
          : `Dropped # without the ${names.length} cells of the Bjet header`,
        index + 1,
      );
      continue;
    }
    const [dataset, beside] = flags.length > 0 ? [cells[named]] : splitFlag(cells[named] ?? "");
    const unnamed = beside ?? markIn(remark);
    if (unnamed) table.tally.add("Took # for limits by a mark that the header does not name", index + 1);
    const stated = flagged.find(Boolean) ?? unnamed;
    const [down, up] = [numberIn(cells[low]), numberIn(cells[high])];
    const marked = up !== 0 ? "" : down === 0 ? "upper" : down === -1 ? "lower" : "";
    if (marked && !stated && flags.length > 0)
      table.tally.add("Took # for limits by their errors, although they are not flagged", index + 1);
    table.add(index + 1, {
      axis: cells[axis],
      flux: cells[flux],
      limit: marked === "lower" ? marked : (stated ?? marked),
      dataset,
      start: cells[start],
      stop: cells[stop < 0 ? start : stop],
      ...(!marked && { errorLow: cells[low], errorHigh: cells[high] }),
    });
  }
  const source = table.finish(
    "Bjet",
    names.map((name, i) => [
      name,
      i === named ? "dataset" : flags.includes(i) ? flagRole(name) : NAMES[places.indexOf(i)]?.[0],
    ]),
  );
  const unused = unknown
    .filter((i) => i !== named)
    .slice(0, 10)
    .map((i) => `Did not use the column ${quote(names[i])}.`);
  return { ...source, warnings: [...unused, ...source.warnings] };
}
