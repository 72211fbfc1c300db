import type { ParameterRow } from "@jetts/params";
import { typesetUnit } from "@jetts/report";
import type { JSX } from "preact";
import { clamp } from "../../editing/settings.ts";
import { setPerState } from "../../editing/states.ts";
import { store } from "../../state/app.ts";
import { projectSignal } from "../../state/drafts.ts";
import { editedFormula } from "../../state/view.ts";
import { formatNumber, splitName, splitState } from "../../text.ts";
import { NumberEntry, roomFor } from "../common/fields.tsx";
import { IconButton } from "../common/Icon.tsx";
import { type Attempt, Messages, Problem, useAttempt } from "../common/messages.tsx";
import { FormulaEditor } from "./FormulaEditor.tsx";
import { configure, ParameterSettings } from "./ParameterSettings.tsx";
import { Slider, setValue } from "./Slider.tsx";

/** How a parameter is coloured: free, frozen, or following others. */
export function stateOf({ role, frozen }: ParameterRow): string {
  if (role !== "independent") return "follows";
  return frozen ? "frozen" : "free";
}

function rangeWarnings({ value, frozen, fitRange }: ParameterRow): string[] {
  if (frozen || !fitRange) return [];
  const start = clamp(value, fitRange);
  if (start === value) return [];
  return [`This value lies outside its fit range, so a fit will start from ${formatNumber(start, 5)}.`];
}

/** Whether the states share a parameter. One that follows others differs between them if those do. */
function SharingToggle({ row, attempt }: { row: ParameterRow; attempt: Attempt }): JSX.Element {
  const [state, name] = splitState(row.name);
  const toggle = (): void =>
    store.edit(`the sharing of ${name}`, (model) => setPerState(model, name, !state));
  return (
    <button
      type="button"
      class="sharing"
      aria-label={`Each state has its own ${name}`}
      title={
        state
          ? "Each state has its own. Press to share this one."
          : "All states share it. Press to give each its own."
      }
      aria-pressed={!!state}
      disabled={row.role !== "independent"}
      onClick={() => attempt(toggle)}
    >
      {state ?? "shared"}
    </button>
  );
}

/** One parameter: its value, slider and freeze toggle, and on demand its formula and its settings. */
export function ParameterControl({ row }: { row: ParameterRow }): JSX.Element {
  const { name, frozen, role } = row;
  const [problem, attempt] = useAttempt();
  const showsSettings = projectSignal(`settings of ${splitState(name)[1]}`, false);
  const isEdited = editedFormula().value === name;
  const follows = role !== "independent";
  const toggleEditor = (): void => {
    editedFormula().value = isEdited ? undefined : name;
  };
  return (
    <div class={`parameter ${stateOf(row)}`} data-parameter={name}>
      <div class="parameter-head">
        <span class="parameter-name" title={row.description}>
          <code>{splitName(name)[1]}</code> <span class="muted">{row.description}</span>
        </span>
        {follows ? (
          <input
            type="text"
            class="number"
            readOnly
            aria-label={`Value of ${name}`}
            data-settled
            value={formatNumber(row.value, 5)}
            style={roomFor(formatNumber(row.value, 5))}
          />
        ) : (
          <NumberEntry
            label={`Value of ${name}`}
            value={row.value}
            attempt={attempt}
            onCommit={(value) => setValue(name, value)}
          />
        )}
        <span class="unit" title={row.unit}>
          {typesetUnit(row.unit)}
        </span>
      </div>
      <div class="parameter-tools">
        <Slider row={row} attempt={attempt} />
        {store.states.value.length > 0 && <SharingToggle row={row} attempt={attempt} />}
        <IconButton
          icon={frozen ? "locked" : "unlocked"}
          label={`Freeze ${name}`}
          title={frozen ? "Frozen: fits leave it alone" : "Free: fits vary it"}
          aria-pressed={frozen}
          disabled={follows}
          onClick={() => attempt(() => configure(name, { frozen: !frozen }))}
        />
        <IconButton
          class="icon-button formula-toggle"
          icon="formula"
          label={`Link or formula for ${name}`}
          aria-expanded={isEdited}
          onClick={toggleEditor}
        />
        <IconButton
          icon="down"
          label={`Fit range and settings of ${name}`}
          aria-expanded={showsSettings.value}
          onClick={() => {
            showsSettings.value = !showsSettings.value;
          }}
        />
      </div>
      {follows && !isEdited && (
        <button type="button" class="formula" tabIndex={-1} onClick={toggleEditor}>
          = {row.expression ?? row.link}
        </button>
      )}
      {isEdited && <FormulaEditor row={row} onClose={toggleEditor} />}
      {showsSettings.value && <ParameterSettings row={row} attempt={attempt} />}
      <Messages kind="warning" texts={rangeWarnings(row)} />
      <Problem text={problem} />
    </div>
  );
}
