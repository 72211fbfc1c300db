import type { ParameterRow, ParameterSettings as Settings } from "@jetts/params";
import type { JSX } from "preact";
import { removeParameter } from "../../editing/states.ts";
import { spans, store } from "../../state/app.ts";
import { editPrior } from "../../state/view.ts";
import { formatNumber } from "../../text.ts";
import { Select, Setting } from "../common/fields.tsx";
import type { Attempt } from "../common/messages.tsx";
import { RangeEntry } from "../common/span-fields.tsx";

export function configure(name: string, settings: Settings): void {
  store.edit(`the settings of ${name}`, (model) => model.parameter(name).configure(settings));
}

function remove(fullName: string): void {
  store.edit(`the removal of ${fullName}`, (model) => removeParameter(model, fullName));
}

export function ParameterSettings({ row, attempt }: { row: ParameterRow; attempt: Attempt }): JSX.Element {
  const { name, min, max } = row;
  const { low, high } = spans.of(row);
  return (
    <div class="inset">
      <Setting name="Fit range">
        <RangeEntry
          label={`Fit range of ${name}`}
          span={row.fitRange ?? undefined}
          fallback={[low, high]}
          attempt={attempt}
          onCommit={(fitRange) => configure(name, { fitRange })}
        />
      </Setting>
      <Setting name="Scale">
        <Select
          label={`Scale of ${name}`}
          value={row.scale}
          options={["linear", ["log", "logarithmic"]]}
          onChange={(scale) => attempt(() => configure(name, { scale }))}
        />
      </Setting>
      <Setting name="Physical bounds">
        {min === null ? "−∞" : formatNumber(min)} to {max === null ? "∞" : formatNumber(max)}
      </Setting>
      {(!row.frozen || row.role !== "independent") && (
        <button
          type="button"
          class="button small"
          aria-label={`Prior of ${name}`}
          onClick={() => editPrior(name)}
        >
          Prior…
        </button>
      )}
      {row.isUserDefined && (
        <button type="button" class="button small" onClick={() => attempt(() => remove(name))}>
          Remove this parameter
        </button>
      )}
    </div>
  );
}
