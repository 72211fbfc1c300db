import type { Sed } from "@jetts/data";
import type {
  Contours,
  FitResult,
  FrequencyRange,
  Posterior,
  Profile,
  SampleCheckpoint,
  SedShape,
} from "@jetts/fit";
import type { Model, ModelSpec } from "@jetts/model";
import type { DataAsRead } from "./request/kinds.ts";
import type { AnalysisRequest } from "./request/schema.ts";

/** A request that needs no file: it holds its data as they were read, and any model as it was before the fit. */
export interface CompleteRequest extends AnalysisRequest {
  readonly data: readonly DataAsRead[];
  readonly model?: ModelSpec;
}

/** What an archive holds of an analysis. One that was saved by `saveModel` may have the model alone. */
export interface SavedAnalysis {
  /** At the best fit; after sampling, at the best draw. */
  model: Model;
  /** The data as fitted: selected, binned and with systematics, but not cut to the range. Points carry their states. */
  sed?: Sed;
  /** What repeats the analysis. */
  request?: CompleteRequest;
  fit?: FitResult;
  profiles?: readonly Profile[];
  contours?: readonly Contours[];
  posterior?: Posterior;
  /** The state of a run that has not ended. */
  checkpoint?: SampleCheckpoint;
  /** What the automatic model measured of the data. */
  shape?: SedShape;
  /** The fallbacks that it took on the way to start values. */
  notes?: readonly string[];
  /** What to try next. */
  suggestions?: readonly string[];
  /** Every warning about the data, the model and the result. */
  warnings?: readonly string[];
  /** Results of other requests than `request`. Those that are not outdated stand in `fit` and the like as well. */
  otherRuns?: readonly OtherRun[];
  /** Further attachments by name, such as a user's own. They are saved again as they are. */
  attachments?: Readonly<Record<string, unknown>>;
}

/** Results with the request that found them, such as a fit that was kept while its model was changed. */
export interface OtherRun extends Omit<SavedAnalysis, "model" | "sed" | "otherRuns" | "attachments"> {
  request: CompleteRequest;
  /** The model as the run left it. */
  model: ModelSpec;
  /** Whether the archive's model, data or selection have changed since. */
  outdated: boolean;
}

/** The outcome of a request. It is what `renderReport` and `saveAnalysis` take. */
export interface AnalysisResult extends SavedAnalysis {
  sed: Sed;
  request: CompleteRequest;
  /** The frequencies that were fitted, in Hz; undefined for all. */
  range?: FrequencyRange;
  /** The name that the request gave. */
  title?: string;
  /** What was done to the data, one step an entry. */
  preparation: readonly string[];
  warnings: readonly string[];
}
