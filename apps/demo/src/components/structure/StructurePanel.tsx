import { builtInEblModels, Ebl } from "@jetts/templates";
import type { JSX } from "preact";
import { addZone, jetsOf, setTemplate } from "../../editing/structure.ts";
import { store } from "../../state/app.ts";
import { Check, Entry, Select, Setting } from "../common/fields.tsx";
import { Icon } from "../common/Icon.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { applyStructure } from "./apply.ts";
import { Zone } from "./Zone.tsx";

const OWN_TABLE = "own table";

function setExpression(expression: string): void {
  store.update("the expression", {
    spec: { ...store.spec.value, expression: expression.trim() || undefined },
  });
}

export function StructurePanel(): JSX.Element {
  const { model } = store;
  const [problem, attempt] = useAttempt();
  const table = model.components.find((component) => component instanceof Ebl)?.table;
  const ebl = table ? (builtInEblModels.find((each) => each === table)?.name ?? OWN_TABLE) : "";
  const eblNames = [...builtInEblModels.map(({ name }) => name), ...(ebl === OWN_TABLE ? [ebl] : [])];
  return (
    <>
      {jetsOf(model).map(({ name }) => (
        <Zone key={name} name={name} />
      ))}
      <section class="block">
        <h2>Around the jet</h2>
        <Setting name="EBL absorption">
          <Select
            label="EBL absorption"
            value={ebl}
            options={[["", "None"], ...eblNames.map((name) => [name, name.replaceAll("_", " ")] as const)]}
            onChange={(name) =>
              attempt(() =>
                applyStructure("the choice of EBL", (present, shelf) =>
                  setTemplate(present, shelf, "ebl", name ? { table: name } : undefined),
                ),
              )
            }
          />
        </Setting>
        <Setting name="Starlight">
          <Check
            checked={model.components.some(({ type }) => type === "host")}
            onChange={(isOn) =>
              attempt(() =>
                applyStructure("the host galaxy", (present, shelf) =>
                  setTemplate(present, shelf, "host", isOn ? {} : undefined),
                ),
              )
            }
          >
            Host galaxy
          </Check>
        </Setting>
        <Setting name="All together">
          <Entry
            label="Model expression"
            class="code grow"
            text={model.expression}
            attempt={attempt}
            onCommit={setExpression}
          />
        </Setting>
        <Problem text={problem} />
        <button
          type="button"
          class="button"
          onClick={() => attempt(() => applyStructure("the new zone", addZone))}
        >
          <Icon name="plus" /> Add a zone
        </button>
      </section>
    </>
  );
}
