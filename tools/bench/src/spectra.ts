import { availableParallelism } from "node:os";
import type { Jet } from "jetts";
import { describeJet, runJetset } from "./jetset.ts";
import type { Row } from "./row.ts";

type Values = Readonly<Record<string, number>>;

/** Different settings in a round of `timeSpectrum`. */
const CALLS = 100;

/** Settings that each move the parameters `names` by up to 1% from `values`. */
export function nearbySettings(values: Values, names: readonly string[]): Values[] {
  return Array.from({ length: CALLS }, (_, call) =>
    Object.fromEntries(names.map((name, i) => [name, values[name] * (1 + 0.01 * Math.sin(call + i))])),
  );
}

/** Seconds to give `jet` one of the `settings` and call `evaluate`, in the best round of 1.5 s. */
export function timeSpectrum(jet: Jet, settings: readonly Values[], evaluate: () => unknown): number {
  let best = Infinity;
  const end = performance.now() + 1500;
  for (let round = 0; round < 5 || performance.now() < end; round++) {
    const began = performance.now();
    for (const setting of settings) {
      jet.setValues(setting);
      evaluate();
    }
    best = Math.min(best, (performance.now() - began) / (1e3 * settings.length));
  }
  return best;
}

/** JetSeT's time for the same spectrum at its best thread count, and the ratio. None without `JETSET_PYTHON`. */
export function compareWithJetset(
  jet: Jet,
  values: Values,
  nu: Float64Array,
  seconds: number,
  goal: number,
): Row[] {
  const threads = [...new Set([1, 2, 4, 8, availableParallelism()])].filter(
    (n) => n <= availableParallelism(),
  );
  const answer = runJetset<{ version: string; runs: { threads: number; seconds: number }[] }>("spectrum.py", {
    jet: describeJet(jet),
    values,
    nu: [...nu],
    threads,
  });
  if (!answer) return [];
  const [best] = answer.runs.toSorted((a, b) => a.seconds - b.seconds);
  const ratio = best.seconds / seconds;
  return [
    {
      label: `JetSeT ${answer.version}, best on ${best.threads} thread(s)`,
      value: 1e3 * best.seconds,
      unit: "ms",
    },
    {
      label: "Faster than JetSeT",
      value: ratio,
      unit: "×",
      target: { text: `at least ${goal}`, met: ratio >= goal },
    },
  ];
}
