import { buildModel } from "@jetts/io";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Instrument, instrumentsOf } from "../../editing/instruments.ts";
import { listOf } from "../../editing/wording.ts";
import { store } from "../../state/app.ts";
import { reporting } from "../../state/notice.ts";
import { heedsPriors } from "../../state/priors.ts";
import { heldRedshift, knownRedshift } from "../../state/redshift.ts";
import { datasetsOf } from "../../state/request.ts";
import { changesSince, holdsFor } from "../../state/results.ts";
import { type Result, type Selection, type Setup, setupOf, type Treatment } from "../../state/work.ts";
import { formatNumber } from "../../text.ts";

function describeRedshift(setup: Setup): string {
  const [held, known] = [heldRedshift(buildModel(setup.spec)), knownRedshift(setup)];
  if (held === undefined) return "z not held fixed";
  const z = `z = ${formatNumber(held)}`;
  if (!known) return `${z} (assumed)`;
  return formatNumber(held) === formatNumber(known) ? z : `${z} (the data have ${formatNumber(known)})`;
}

export function describeBinning({ bin, systematics }: { bin?: number; systematics?: number }): string {
  const added = systematics ? `${formatNumber(100 * systematics)}%` : "no";
  return `${bin ? `bins of ${bin} dex` : "no bins"}, ${added} systematics`;
}

function describeBand([low, high]: readonly [number, number]): string {
  return `${formatNumber(low)} to ${formatNumber(high)} Hz`;
}

function phrases(...all: unknown[]): string[] {
  return all.flat().filter((phrase) => typeof phrase === "string");
}

/** A phrase for each step that is given. */
export function describeOwn(steps: Partial<Treatment>): string[] {
  const { dropsStrays, bin, binBy, binApart, systematics, upperLimits, range } = steps;
  return phrases(
    dropsStrays !== undefined && `strays ${dropsStrays ? "left out" : "kept"}`,
    bin !== undefined && (bin ? `bins of ${bin} dex` : "no bins"),
    binBy && `bins by the ${binBy}`,
    binApart !== undefined && `data sets binned ${binApart ? "apart" : "together"}`,
    systematics !== undefined && `${formatNumber(100 * systematics)}% systematics`,
    upperLimits && `upper limits from ${describeBand(upperLimits)}`,
    range && describeBand(range),
  );
}

function describeSelection(
  { files, excluded, time, keepUndated, own = {} }: Selection,
  known: readonly string[],
): string[] {
  const off = excluded.filter((name) => known.includes(name));
  return phrases(
    files && listOf(files),
    off.length > 0 && `without ${listOf(off)}`,
    time && `MJD ${formatNumber(time[0], 9)} to ${formatNumber(time[1], 9)}`,
    time && keepUndated && "undated points kept",
    describeOwn(own),
  );
}

function describeInstrument([name, instrument]: [string, Instrument]): string[] {
  const { likelihood, dof, scatter, calibration, systematics, upperLimits } = instrument;
  const settings = phrases(
    likelihood && `${likelihood} likelihood${dof ? ` with ${dof} degrees of freedom` : ""}`,
    scatter !== undefined && "a scatter",
    calibration && `${formatNumber(100 * calibration)}% calibration`,
    describeOwn({ systematics }),
    upperLimits && "upper limits",
  );
  return settings.length > 0 ? [`${name}: ${settings.join(", ")}`] : [];
}

/** The redshift, the data, their selection and their instruments, one phrase each. */
function describeSetup(setup: Setup): string[] {
  const { sources, preparation } = setup;
  const { dropsStrays, bin, binBy, binApart, systematics, upperLimits, range, states = {} } = preparation;
  const known = datasetsOf(sources);
  const isPrepared = sources.every(({ asFitted }) => asFitted) && !bin && !systematics;
  return phrases(
    describeRedshift(setup),
    sources.map(({ file, asFitted }) =>
      asFitted ? `${file}, saved with ${describeBinning(asFitted)}` : file,
    ),
    describeSelection(preparation, known),
    Object.entries(states).map(
      ([state, selection]) => `${state}: ${describeSelection(selection, known).join(", ") || "all points"}`,
    ),
    dropsStrays && "strays left out",
    !isPrepared && describeBinning(preparation),
    describeOwn({ ...(bin > 0 && { binBy, binApart }), upperLimits }),
    [...instrumentsOf(setup)].flatMap(describeInstrument),
    range ? describeBand(range) : "all frequencies",
  );
}

/** What a result was found with, which need not be what the page shows now. */
export function Origin({ result }: { result: Result }): JSX.Element {
  const all = useMemo(() => describeSetup(result), [result]);
  return (
    <p class="muted origin">
      <strong>Found with</strong> {all.join(" · ")}
    </p>
  );
}

export function OutdatedBadge({ result }: { result: Result }): JSX.Element | null {
  return !holdsFor(result, store.work.value) ? <span class="badge warning">Outdated</span> : null;
}

/** Says what has changed since a result was found, and offers the way back. */
export function Outdated({ result }: { result: Result }): JSX.Element | null {
  const changes = changesSince(result, store.work.value);
  if (changes.length === 0) return null;
  if (result.lacksModel)
    return <p class="message warning">These results were saved beside a model that does not give them.</p>;
  const { priors } = heedsPriors(result) ? result : store.work.value;
  const goBack = (): void => store.update("the return to the results", { ...setupOf(result), priors });
  return (
    <p class="message warning">
      These results are from before a change to the {listOf(changes)}.{" "}
      <button type="button" class="text-button" onClick={() => reporting(goBack)}>
        Return to them
      </button>
    </p>
  );
}
