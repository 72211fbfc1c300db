import type { TableReading } from "@jetts/data";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { type Origin, tablesOf } from "../../files/columns.ts";
import { countOf } from "../../text.ts";
import "../../styles/columns.css";

const MOST_ROWS = 8;

/** A long table starts folded to the columns that are used, and as many others as there is room for. */
function Table({ table: { name, format, columns } }: { table: TableReading }): JSX.Element {
  const showsAll = useSignal(false);
  const unused = columns.filter(({ meaning }) => meaning === null);
  const folded = new Set(unused.slice(Math.max(0, MOST_ROWS - columns.length + unused.length)));
  const shown = showsAll.value ? columns : columns.filter((column) => !folded.has(column));
  return (
    <>
      <table>
        <caption class="muted">
          {[name, format, countOf(columns.length, "column")].filter(Boolean).join(" · ")}
        </caption>
        <thead>
          <tr>
            {["#", "Name", "Read as", "Unit", "From"].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(({ number, name, meaning, unit, evidence }) => (
            <tr key={number} class={meaning === null ? "muted" : undefined}>
              {[number, name, meaning ?? "not used", unit, evidence.join(", ")].map((text, i) => (
                <td key={i}>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {folded.size > 0 && (
        <button
          type="button"
          class="text-button"
          aria-expanded={showsAll.value}
          onClick={() => {
            showsAll.value = !showsAll.value;
          }}
        >
          {showsAll.value ? "Hide" : "Show"} {countOf(folded.size, "unused column")}
        </button>
      )}
    </>
  );
}

/** How each column of a file was understood. The file is not looked at while this is closed. */
export function ColumnTable({
  origin,
  startsOpen,
}: {
  origin: Origin;
  startsOpen: boolean;
}): JSX.Element | null {
  const isOpen = useSignal(startsOpen);
  const tables = isOpen.value ? tablesOf(origin) : undefined;
  if (tables?.length === 0) return null;
  return (
    <details
      class="columns"
      open={isOpen.value}
      onToggle={({ currentTarget }) => {
        isOpen.value = currentTarget.open;
      }}
    >
      <summary>How the columns were read</summary>
      {tables?.map((table, i) => (
        <Table key={i} table={table} />
      ))}
    </details>
  );
}
