/** What processors may round differently, as the check of a checkpoint's χ² allows. */
export const ROUNDING = 1e-4;

/** Wording may improve, warnings may be added, and a result may come sooner. `state` is private to its owner. */
const FREE_KEYS = new Set([
  "message",
  "description",
  "warnings",
  "suggestions",
  "fallbacks",
  "seconds",
  "evaluations",
  "state",
]);

interface Rules {
  /** The share by which a number may differ. */
  tolerance: number;
  /** Keys that need only stay, with the same type of value. */
  free: ReadonlySet<string>;
}

function typeOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function compare(today: unknown, released: unknown, rules: Rules, path: string): string[] {
  const differs = [`${path} is ${today}, and was ${released}`.slice(0, 300)];
  if (typeOf(today) !== typeOf(released)) return differs;
  if (rules.free.has(path.slice(path.lastIndexOf("/") + 1))) return [];
  if (Object.is(today, released)) return [];
  if (typeof today === "number" && typeof released === "number")
    return Math.abs(today / released - 1) <= rules.tolerance ? [] : differs;
  if (typeof released !== "object") return differs;
  const [now, then] = [today, released] as Record<string, unknown>[];
  if (now.length !== then.length) return [`${path} has ${now.length} items, and had ${then.length}`];
  return Object.keys(then).flatMap((key) => compare(now[key], then[key], rules, `${path}/${key}`));
}

/** The first parts of something saved that `today` lacks or holds otherwise. It may hold more keys. */
export function losses(today: unknown, saved: unknown): string[] {
  return compare(today, saved, { tolerance: 0, free: new Set() }, "").slice(0, 20);
}

/** The first parts of a released result that `today` lacks, or computes otherwise beyond rounding. It may hold more keys. */
export function departures(today: unknown, released: unknown): string[] {
  return compare(today, released, { tolerance: ROUNDING, free: FREE_KEYS }, "").slice(0, 20);
}
