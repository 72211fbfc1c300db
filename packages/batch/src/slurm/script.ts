/** `text` as one word of a POSIX shell, with nothing in it expanded. */
export function quoteWord(text: string): string {
  return /^[\w./:+,@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A script that sets `variables` and runs `words` exactly, followed by `expansions`, which are shell code. */
export function writeScript(
  variables: Readonly<Record<string, string>>,
  words: readonly string[],
  expansions: readonly string[] = [],
): string {
  const settings = Object.entries(variables).map(([name, value]) => `export ${name}=${quoteWord(value)}\n`);
  return `#!/bin/sh\n${settings.join("")}exec ${[...words.map(quoteWord), ...expansions].join(" ")}\n`;
}

/** The file pattern for sbatch of `name` in `folder`, in which only `name` has placeholders. */
export function logPattern(folder: string, name: string): string {
  // A backslash switches all placeholders off, so every task then appends to one log.
  if (folder.includes("\\")) return `${folder.replaceAll("\\", "\\\\")}/jobs.log`;
  return `${folder.replaceAll("%", "%%")}/${name}`;
}
