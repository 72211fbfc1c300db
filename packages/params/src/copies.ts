import { JettsError } from "@jetts/astro";

// A plugin may bring its own copy of this package, whose private fields the command's copy cannot reach. The copies
// meet through methods under these keys. A change to what those methods exchange, `Cell` included, needs new keys.
export const PARTS = Symbol.for("jetts.parameter.parts.1");
export const INTRODUCE = Symbol.for("jetts.group.introduce.1");

/** The error for a component or parameter from a copy of this package that lacks those methods. */
export function otherRelease(name: string): JettsError {
  return new JettsError(
    "other-release",
    `${name} comes from another release of jetts. Install the same release of every jetts package, those of plugins included.`,
  );
}
