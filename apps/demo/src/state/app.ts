import type { Model } from "@jetts/model";
import type { ParameterRow } from "@jetts/params";
import { computed, type ReadonlySignal } from "@preact/signals";
import { plainModel } from "../editing/across-states.ts";
import { SliderSpans } from "../editing/slider.ts";
import { Jobs } from "../jobs/jobs.ts";
import { Project, USUAL_OPTIONS } from "../projects/project.ts";
import { Projects } from "../projects/projects.ts";
import { Store } from "./store.ts";
import { AS_READ, isSame, titleOf } from "./work.ts";

/** The page's one store. `startSession` fills it before anything is drawn. */
export const store: Store = new Store(
  new Project({
    work: {
      spec: { components: { jet: { type: "jet", emitters: "lppl" } } },
      sources: [],
      preparation: AS_READ,
    },
    options: USUAL_OPTIONS,
  }),
);

export const projects: Projects = new Projects(store);

export const jobs: Jobs = new Jobs(store);

export const spans: SliderSpans = new SliderSpans();

let lastRows = new Map<string, ParameterRow>();

/** Every parameter by full name. A row that has not changed stays the same object, and so is not drawn again. */
export const rows: ReadonlySignal<ReadonlyMap<string, ParameterRow>> = computed(() => {
  lastRows = new Map(
    store.model.parameterTable().map((row) => {
      const last = lastRows.get(row.name);
      return [row.name, last && isSame(last, row) ? last : row];
    }),
  );
  return lastRows;
});

const joined = computed(() => plainModel(store.model));

/** The state that is shown as a model without states, which is how the editors of its structure read it. */
export function shownModel(): Model {
  return store.model.state ? joined.value : store.model;
}

/** The source that the work is about. */
export const title: ReadonlySignal<string> = computed(() => titleOf(store.work.value));
