import { describeValue, JettsError } from "@jetts/astro";

/** The version of the model files that this release writes. One number covers YAML, JSON and the archive. */
export const FORMAT_VERSION = 1;

type Spec = Record<string, unknown>;

/**
 * `MIGRATIONS[n - 1]` turns a spec of version n into one of version n + 1.
 *
 * Any change that would make an old file fail, or mean something else (a renamed key, a new default), needs
 * three things: the next FORMAT_VERSION, its step here, and new files beside the old ones in test/golden.
 */
const MIGRATIONS: readonly ((spec: Spec) => Spec)[] = [];

/** Refuses a version that this release cannot read. */
export function checkVersion(version: unknown): number {
  const path = ["formatVersion"];
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    const message = `formatVersion must be a whole number such as ${FORMAT_VERSION}, not ${describeValue(version)}.`;
    throw new JettsError("bad-value", message, { path });
  }
  if (version > FORMAT_VERSION) {
    throw new JettsError(
      "newer-version",
      `This file has format version ${version}, and this release of jetts reads up to version ${FORMAT_VERSION}. Update jetts to open it.`,
      { path },
    );
  }
  return version;
}

/** The spec in today's version, without its `formatVersion`. One that states none is of version 1, for ever. */
export function migrate({ formatVersion = 1, ...spec }: Spec): Spec {
  return MIGRATIONS.slice(checkVersion(formatVersion) - 1).reduce((older, step) => step(older), spec);
}
