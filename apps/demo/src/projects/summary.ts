import { titleOf } from "../state/work.ts";
import { countOf } from "../text.ts";
import type { Summary } from "./database.ts";
import type { Content } from "./project.ts";

/** The name of a project, and a few words on what it holds. */
export function summaryOf({ work, name }: Content): Summary {
  const points = work.sources.reduce((sum, { sed }) => sum + sed.points.length, 0);
  const { fit, posterior, unfinished } = work.results ?? {};
  const holds = [
    points > 0 ? countOf(points, "point") : "no data",
    work.spec.states && countOf(Object.keys(work.spec.states).length, "state"),
    fit && "fit",
    posterior && "posterior",
    unfinished && "unfinished run",
  ];
  return { label: name ?? titleOf(work), description: holds.filter(Boolean).join(", ") };
}
