import { JettsError, suggestName } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { writeArchive } from "./archive/archive.ts";
import { checkSaveOptions } from "./check.ts";
import { located } from "./locate.ts";
import { writeJson, writeYaml } from "./text/write.ts";
import { FORMAT_VERSION } from "./versions.ts";

const FORMATS = ["jetts", "yaml", "json"] as const;

/** The formats of model files. `jetts` is the archive. */
export type ModelFormat = (typeof FORMATS)[number];

/** What `saveModel` takes. Only the archive holds data and attachments. */
export interface SaveModelOptions {
  /** By default, the archive. */
  readonly format?: ModelFormat;
  /** The observed SED to keep with the model. */
  readonly data?: Sed;
  /** Plain data by name, such as `{ fit, posterior }`. Typed arrays, NaN and infinities survive exactly. */
  readonly attachments?: Readonly<Record<string, unknown>>;
}

/** The content of a model file: bytes for the archive, text for YAML and JSON. Equal input gives equal output. */
export function saveModel(model: Model, options?: SaveModelOptions & { format?: "jetts" }): Uint8Array;
export function saveModel(model: Model, options: { format: "yaml" | "json" }): string;
export function saveModel(model: Model, options: SaveModelOptions): Uint8Array | string;
export function saveModel(model: Model, options: SaveModelOptions = {}): Uint8Array | string {
  checkSaveOptions(options);
  const { format = "jetts", data, attachments = {} } = options;
  if (typeof model?.toSpec !== "function") {
    throw new JettsError(
      "bad-type",
      "saveModel takes a Model. Wrap a lone component, as in new Model([jet]).",
    );
  }
  if (data && typeof data.toData !== "function") {
    throw new JettsError(
      "bad-type",
      "The data to save must be an Sed. Make one with readSed or new Sed(data).",
    );
  }
  if (!FORMATS.includes(format)) {
    throw new JettsError(
      "unknown-name",
      `There is no model format "${format}". ${suggestName(String(format), FORMATS)}`,
    );
  }
  if (format !== "jetts" && (data || Object.values(attachments).some((value) => value !== undefined))) {
    const message = `A ${format.toUpperCase()} file holds the model alone. Save a .jetts archive to keep data and results with it.`;
    throw new JettsError("cannot-save", message);
  }
  const spec = { formatVersion: FORMAT_VERSION, ...model.toSpec() };
  return located({}, () => {
    if (format === "jetts") return writeArchive({ spec, data: data?.toData(), attachments });
    return format === "yaml" ? writeYaml(spec) : writeJson(spec);
  });
}
