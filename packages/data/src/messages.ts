import { JettsError } from "@jetts/astro";

const LONGEST_QUOTED = 60;

function kebab(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Names an option for the library and the command line at once. */
export function option(name: string): string {
  return `the option ${name} (--${kebab(name)})`;
}

/** The error for a file that can be read once the option `name` is set. Its code is `needs-<name>`. */
export function needsOption(name: string, cause: string, purpose: string): JettsError {
  return new JettsError(`needs-${kebab(name)}`, `${cause} Set ${option(name)} ${purpose}.`);
}

/** A user's text in quotes: on one line, without control characters, and cut to a readable length. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, " ")}"`;
}

/** The first `most` of a user's texts, each in quotes, with an ellipsis for the others. */
export function quoteList(texts: readonly string[], most: number): string {
  return texts.slice(0, most).map(quote).join(", ") + (texts.length > most ? ", …" : "");
}

/** "1 row" or "2 rows". */
export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
