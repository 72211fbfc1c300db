/** Habits of word processors and keyboards that turn a line into something else, and what to say of each. */
const HABITS = {
  comma: [/\d,\d/, "has a comma between digits. If it is a decimal comma, write a point: 0.5, not 0,5."],
  space: [/[\u00a0\u2007\u202f\u200b]/, "has a no-break or zero-width space; type an ordinary one."],
  quotes: [/[\u2018\u2019\u201c\u201d\u201e]/, "has curly quotes; type straight ones."],
  minus: [/[\u2212\u2013]\d/, "has a typographic minus; type a hyphen."],
  colon: [/[A-Za-z]:[\w.+-]/, 'has a colon with no space after it; write as in "B: 0.1".'],
  fence: [/^\s*```/, "is a Markdown fence; remove it and its twin."],
  slashes: [/^\s*\/[/*]/, "starts like a comment, but comments start with #."],
} as const;

/** A line too long to have been typed is a whole file of compact JSON, whose commas mean nothing. */
const LONGEST_TYPED = 200;

function findHabit(line: string, habits: readonly (readonly [RegExp, string])[]): string | undefined {
  if (line.length > LONGEST_TYPED) return undefined;
  const code = line.replace(/(^|\s)#.*/, "");
  return habits.find(([pattern]) => pattern.test(code))?.[1];
}

/** A sentence on what may be wrong with the line of a mistake. */
export function explainLine(line: string): string | undefined {
  const habit = findHabit(line, Object.values(HABITS));
  return habit && `This line ${habit}`;
}

/** A sentence on what may have broken the syntax of a text. The parser often stumbles some lines later. */
export function explainSyntax(text: string): string | undefined {
  const { fence, slashes, space, quotes } = HABITS;
  for (const [index, line] of text.split("\n", 10_000).entries()) {
    const habit = findHabit(line, [fence, slashes, space, quotes]);
    if (habit) return `Line ${index + 1} ${habit}`;
  }
  return undefined;
}
