import type { ParameterRow } from "@jetts/params";

type Rows = ReadonlyMap<string, Pick<ParameterRow, "inputs" | "dependents">>;

/** A parameter's place in a diagram. Inputs stand to the left of what follows them; `line` may be a fraction. */
export interface Place {
  readonly column: number;
  readonly line: number;
}

/** Every parameter that `start` reaches by following `next`, nearest first and `start` included. */
function reach(start: string, next: (name: string) => readonly string[]): string[] {
  const found = new Set([start]);
  for (const name of found) for (const other of next(name)) found.add(other);
  return [...found];
}

/** What a parameter depends on, directly or through others. */
export function ancestorsOf(rows: Rows, name: string): string[] {
  return reach(name, (each) => rows.get(each)?.inputs ?? []).slice(1);
}

/** Each parameter goes one column after its last input; a pure input then moves up to its first dependent. */
function columnsOf(rows: Rows, names: readonly string[]): Map<string, number> {
  const columns = new Map<string, number>();
  const depth = (name: string): number => {
    const known = columns.get(name) ?? Math.max(-1, ...(rows.get(name)?.inputs ?? []).map(depth)) + 1;
    columns.set(name, known);
    return known;
  };
  for (const name of names) {
    const { inputs = [], dependents = [] } = rows.get(name) ?? {};
    const isSource = inputs.length === 0 && dependents.length > 0;
    columns.set(name, isSource ? Math.min(...dependents.map(depth)) - 1 : depth(name));
  }
  return columns;
}

function layOutGroup(rows: Rows, names: readonly string[]): Map<string, Place> {
  const columns = columnsOf(rows, names);
  const places = new Map<string, Place>();
  for (let column = 0; places.size < names.length; column++) {
    const wishes = names
      .filter((name) => columns.get(name) === column)
      .map((name) => {
        const lines = (rows.get(name)?.inputs ?? []).map((input) => places.get(input)?.line ?? 0);
        return { name, lines };
      })
      .map(({ name, lines }) => ({
        name,
        wish: lines.length ? lines.reduce((a, b) => a + b) / lines.length : Infinity,
      }))
      .sort((a, b) => a.wish - b.wish || 0);
    // Each stands level with the middle of its inputs, or as near below as there is room.
    let free = 0;
    for (const { name, wish } of wishes) {
      const line = wish < Infinity ? Math.max(wish, free) : free;
      places.set(name, { column, line });
      free = line + 1;
    }
  }
  return places;
}

/** One diagram for each group of parameters that links and formulas join. The narrow ones come first, to share a line. */
export function layOutGraph(rows: Rows): Map<string, Place>[] {
  const neighbours = (name: string): string[] => [
    ...(rows.get(name)?.inputs ?? []),
    ...(rows.get(name)?.dependents ?? []),
  ];
  const diagrams: Map<string, Place>[] = [];
  for (const [name, { inputs }] of rows) {
    if (inputs.length === 0 || diagrams.some((diagram) => diagram.has(name))) continue;
    diagrams.push(layOutGroup(rows, reach(name, neighbours)));
  }
  const width = (diagram: Map<string, Place>): number =>
    Math.max(...Array.from(diagram.values(), ({ column }) => column));
  return diagrams.sort((a, b) => width(a) - width(b));
}
