/** Before so many seconds, the pace says more about starting up than about the work. */
const LEAST_SECONDS = 0.5;

/** Measures how fast some work goes. It heeds the later half of the time, when every worker has warmed up. */
export class Pace {
  readonly #marks: { seconds: number; done: number }[] = [];

  /** Notes that so much was `done` at a time, and gives the seconds until `total` is, once that can be told. */
  secondsLeft(seconds: number, done: number, total: number): number | undefined {
    const marks = this.#marks;
    if (done !== marks.at(-1)?.done) marks.push({ seconds, done });
    const [first, last] = [marks[0], marks[marks.length - 1]];
    if (last.seconds - first.seconds < LEAST_SECONDS) return undefined;
    const middle = marks.findLast((mark) => mark.seconds <= (first.seconds + last.seconds) / 2) ?? first;
    return ((total - done) * (last.seconds - middle.seconds)) / (done - middle.done);
  }
}

/** A rough span of time, such as `8 s`, `45 s`, `12 min` or `2.5 h`. */
export function formatDuration(seconds: number): string {
  if (seconds < 20) return `${Math.max(1, Math.round(seconds))} s`;
  if (seconds < 90) return `${5 * Math.round(seconds / 5)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return `${Number((seconds / 3600).toPrecision(2))} h`;
}
