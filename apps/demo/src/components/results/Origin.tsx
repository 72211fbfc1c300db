import { buildModel } from "@jetts/io";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { listOf } from "../../editing/wording.ts";
import { store } from "../../state/app.ts";
import { reporting } from "../../state/notice.ts";
import { heldRedshift, knownRedshift } from "../../state/redshift.ts";
import { stepsOf } from "../../state/request.ts";
import { changesSince, holdsFor } from "../../state/results.ts";
import { type Result, type Setup, setupOf } from "../../state/work.ts";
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

/** The redshift, the data and their selection, one phrase each. */
function describeSetup(setup: Setup): string[] {
  const { sources, preparation } = setup;
  const { time, keepUndated, dropsStrays, bin, systematics, range } = preparation;
  const { excludeDatasets: off = [] } = stepsOf(sources, preparation);
  const isPrepared = sources.every(({ asFitted }) => asFitted) && !bin && !systematics;
  return [
    describeRedshift(setup),
    ...sources.map(({ file, asFitted }) =>
      asFitted ? `${file}, saved with ${describeBinning(asFitted)}` : file,
    ),
    off.length > 0 && `without ${listOf(off)}`,
    time && `MJD ${formatNumber(time[0], 9)} to ${formatNumber(time[1], 9)}`,
    time && keepUndated && "undated points kept",
    dropsStrays && "strays left out",
    !isPrepared && describeBinning(preparation),
    range ? `${formatNumber(range[0])} to ${formatNumber(range[1])} Hz` : "all frequencies",
  ].filter((phrase) => typeof phrase === "string");
}

/** What a result was found with, which need not be what the page shows now. */
export function Origin({ result }: { result: Result }): JSX.Element {
  const phrases = useMemo(() => describeSetup(result), [result]);
  return (
    <p class="muted origin">
      <strong>Found with</strong> {phrases.join(" · ")}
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
  const { priors } = result.posterior || result.checkpoint ? result : store.work.value;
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
