import type { Sed } from "@jetts/data";
import { plotMarker } from "@jetts/plot";
import type { JSX } from "preact";
import { store } from "../../state/app.ts";
import { theme } from "../../state/view.ts";
import { countOf } from "../../text.ts";
import { Check } from "../common/fields.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { Svg } from "../common/Svg.tsx";

export function switchDatasets(names: readonly string[], isOn: boolean): void {
  const others = store.preparation.value.excluded.filter((name) => !names.includes(name));
  store.prepare("the choice of data sets", { excluded: isOn ? others : [...others, ...names] });
}

/** The points and the limits of each data set. */
function tally({ points }: Sed): Map<string, { points: number; limits: number }> {
  const counts = new Map<string, { points: number; limits: number }>();
  for (const { dataset, limit } of points) {
    const count = counts.get(dataset) ?? { points: 0, limits: 0 };
    count[limit ? "limits" : "points"]++;
    counts.set(dataset, count);
  }
  return counts;
}

export function DatasetList({ sed }: { sed: Sed }): JSX.Element {
  const { excluded } = store.preparation.value;
  const [problem, attempt] = useAttempt();
  return (
    <section class="block">
      <div class="row">
        <h2 class="grow">Data sets</h2>
        {excluded.length > 0 && (
          <button type="button" class="button quiet small" onClick={() => switchDatasets(excluded, true)}>
            All on
          </button>
        )}
      </div>
      <Problem text={problem} />
      <ul class="datasets">
        {Array.from(tally(sed), ([name, { points, limits }], style) => (
          <li class="row" key={name}>
            <Check
              checked={!excluded.includes(name)}
              onChange={(isOn) => attempt(() => switchDatasets([name], isOn))}
            >
              <Svg markup={plotMarker(style, theme.value)} />
              <span class="grow">{name}</span>
            </Check>
            <span class="muted">
              {[points && countOf(points, "point"), limits && countOf(limits, "limit")]
                .filter(Boolean)
                .join(", ")}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
