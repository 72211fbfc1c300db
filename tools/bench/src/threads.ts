import type { Row } from "./row.ts";

const LEAST_GAIN = 1.7;

/** The best times of some work on one thread and on two, taken in turns, and their ratio. `time` gives seconds. */
export function threadGain(label: string, time: (threads: number) => number, repeats = 3): Row[] {
  const pairs = Array.from({ length: repeats }, () => [time(1), time(2)]);
  const [one, two] = [0, 1].map((i) => Math.min(...pairs.map((pair) => pair[i])));
  const target = { text: `at least ${LEAST_GAIN}`, met: one / two >= LEAST_GAIN };
  return [
    { label: `${label}, one thread`, value: one, unit: "s" },
    { label: `${label}, two threads`, value: two, unit: "s" },
    { label: `${label}, two threads against one`, value: one / two, unit: "×", target },
  ];
}
