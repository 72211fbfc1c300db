import { Sed } from "@jetts/data";
import { Stepper, type Target } from "@jetts/stats/unstable";
import { descend } from "../search/descent.ts";
import type { Start } from "../search/search.ts";
import { type Candidate, WatchedObjective } from "../search/watched-objective.ts";
import { rebuildModel, rebuildTarget } from "./copies.ts";
import type { Descent, FitCopy, FromHelper, ToHelper } from "./messages.ts";

/** Gives what descends from a start. `onLower` gets the best point whenever that has fallen. */
function prepareDescents(copy: FitCopy, onLower: (best: Candidate) => void): (start: Start) => Descent {
  let reported = Infinity;
  const onProgress = (): void => {
    if (objective.best.chi2 < reported) onLower(objective.best);
    reported = objective.best.chi2;
  };
  const settings = { ...copy.settings, onProgress };
  const objective = new WatchedObjective(rebuildModel(copy.spec, []), new Sed(copy.data), settings);
  return ({ x, chi2 }) => {
    const before = objective.evaluations;
    const minimum = descend(objective, x, chi2, settings);
    onProgress();
    return { minimum, evaluations: objective.evaluations - before };
  };
}

/** Works for the `HelperPool` at the other end of `port`. */
export function help(port: MessagePort): void {
  const send = (message: FromHelper): void => port.postMessage(message);
  let target: Target;
  let stepper: Stepper;
  let descendFrom: (start: Start) => Descent;
  port.onmessage = ({ data }: MessageEvent<ToHelper>) => {
    try {
      if ("target" in data) target = rebuildTarget(data.target, []);
      else if ("round" in data) stepper = new Stepper(target, data.round);
      else if ("fit" in data) descendFrom = prepareDescents(data.fit, (best) => send({ best }));
      else send({ result: "walker" in data ? stepper.walk(data.walker) : descendFrom(data.start) });
    } catch {
      // The leader takes the tasks back, and meets the error itself if it lies in them.
      port.onmessage = null;
      send("failed");
    }
  };
  send("ready");
}
