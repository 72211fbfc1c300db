import type { ParameterRow } from "@jetts/params";
import { typesetUnit } from "@jetts/report";
import type { JSX } from "preact";
import type { Place } from "../../figure/graph-layout.ts";
import { rows } from "../../state/app.ts";
import { formatNumber } from "../../text.ts";
import type { Attempt } from "../common/messages.tsx";
import { stateOf } from "../parameters/ParameterControl.tsx";
import { Slider } from "../parameters/Slider.tsx";

/** In pixels. */
const NODE = { width: 144, height: 42 };
const GAP = { across: 32, down: 6 };

function cornerOf({ column, line }: Place): { left: number; top: number } {
  return { left: column * (NODE.width + GAP.across), top: line * (NODE.height + GAP.down) };
}

function arrow(from: Place, to: Place): { line: string; head: string } {
  const [start, end] = [cornerOf(from), cornerOf(to)];
  const [x1, y1] = [start.left + NODE.width, start.top + NODE.height / 2];
  const [x2, y2] = [end.left - 6, end.top + NODE.height / 2];
  const bend = (GAP.across - 6) / 2;
  return {
    line: `M${x1} ${y1}H${x2 - 2 * bend}C${x2 - bend} ${y1} ${x2 - bend} ${y2} ${x2} ${y2}`,
    head: `M${x2} ${y2 - 3.5}l6 3.5-6 3.5z`,
  };
}

interface Props {
  places: ReadonlyMap<string, Place>;
  /** The two parameters that are plotted against each other. */
  chosen: readonly string[];
  /** The component whose parameters go by their short names. */
  home: string;
  onChoose: (name: string) => void;
  attempt: Attempt;
}

/** One group of parameters that depend on each other, each with its live value and its slider. */
export function Diagram({ places, chosen, home, onChoose, attempt }: Props): JSX.Element {
  const nodes = Array.from(places, ([name, place]) => ({ row: rows.value.get(name) as ParameterRow, place }));
  const corners = nodes.map(({ place }) => cornerOf(place));
  const size = {
    width: Math.max(...corners.map(({ left }) => left)) + NODE.width,
    height: Math.max(...corners.map(({ top }) => top)) + NODE.height,
  };
  return (
    <div class="diagram" style={size}>
      <svg {...size} aria-hidden="true">
        {nodes.flatMap(({ row, place }) =>
          row.inputs.map((input) => {
            const { line, head } = arrow(places.get(input) as Place, place);
            return (
              <g key={`${input} ${row.name}`} class={row.role}>
                <path class="line" d={line} />
                <path d={head} />
              </g>
            );
          }),
        )}
      </svg>
      {nodes.map(({ row, place }) => {
        const label = row.name.replace(new RegExp(`\\b${home}\\.(?=\\w+$)`), "");
        const source = row.expression ?? row.link;
        return (
          <div
            key={row.name}
            class={`node ${stateOf(row)}`}
            data-node={row.name}
            data-chosen={chosen.includes(row.name)}
            style={{ ...NODE, ...cornerOf(place) }}
          >
            <button
              type="button"
              aria-pressed={chosen.includes(row.name)}
              title={source ? `${row.name} = ${source}` : row.description || row.name}
              onClick={() => onChoose(row.name)}
            >
              <code>{label}</code> {formatNumber(row.value, 3)}
            </button>
            <div class="row">
              <Slider row={row} attempt={attempt} />
              {row.unit && <span class="unit">{typesetUnit(row.unit)}</span>}
            </div>
          </div>
        );
      })}
    </div>
  );
}
