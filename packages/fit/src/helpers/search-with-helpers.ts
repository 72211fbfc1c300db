import type { Minimum } from "@jetts/stats/unstable";
import type { OpenFit } from "../fit.ts";
import { descend, isLower } from "../search/descent.ts";
import { drawStart, type Start } from "../search/search.ts";
import { chi2Problem } from "../statistic/problems.ts";
import type { Descent } from "./messages.ts";
import type { HelperPool } from "./pool.ts";

/** So many starts are drawn ahead. */
const STARTS_PER_BATCH = 256;

/**
 * `search` with the descents shared among helpers that are briefed on the fit. No start depends on an earlier descent,
 * and the minima are compared in their order, so the lowest is the same.
 */
export async function searchWithHelpers(open: OpenFit, pool: HelperPool): Promise<Minimum> {
  const { objective, settings, random } = open;
  const first: Start = { x: objective.best.x.slice(), chi2: objective.best.chi2 };
  objective.begin("search", 1);
  const { sizes } = chi2Problem(objective, first.x);
  let lowest: Minimum | undefined;
  for (let done = 0; done < settings.starts; ) {
    const count = Math.min(STARTS_PER_BATCH, settings.starts - done);
    const starts = Array.from({ length: count }, (_, i) =>
      done + i === 0 ? first : drawStart(objective, first.x, sizes, random),
    ).filter((start) => start !== undefined);
    done += count - starts.length;
    pool.begin(starts.map((start) => ({ start })));
    const descents = await pool.collect<Descent>({
      // The objective counts its own calls.
      doHere: (i) => ({ minimum: descend(objective, starts[i].x, starts[i].chi2, settings), evaluations: 0 }),
      onBest: (best) => objective.adopt(best),
      onResult: ({ evaluations }) => {
        done++;
        objective.evaluations += evaluations;
        objective.begin("search", Math.min(done + 1, settings.starts));
      },
    });
    for (const { minimum } of descents ?? []) if (!lowest || isLower(minimum, lowest)) lowest = minimum;
  }
  return lowest as Minimum;
}
