import { builtInEblModels, Ebl } from "@jetts/templates";
import type { JSX } from "preact";
import {
  addZone,
  jetsOf,
  massOf,
  setBlackHoleMass,
  setExtinction,
  setTemplate,
} from "../../editing/structure.ts";
import { store } from "../../state/app.ts";
import { Check, Entry, NumberEntry, Select, Setting } from "../common/fields.tsx";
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

function setExcess(excess: number | undefined): void {
  applyStructure("the Galactic extinction", (model, shelf) => setExtinction(model, shelf, excess));
}

function setMass(mass: number | undefined): void {
  store.edit("the mass of the black hole", (model) => setBlackHoleMass(model, mass));
}

export function StructurePanel(): JSX.Element {
  const { model } = store;
  const [problem, attempt] = useAttempt();
  const dust = model.components.find(({ type }) => type === "extinction");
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
        <Setting name="Galactic dust">
          <NumberEntry
            label="Galactic E(B−V)"
            value={dust?.parameter("E_BV").value}
            placeholder="none"
            attempt={attempt}
            onCommit={setExcess}
            onClear={() => setExcess(undefined)}
          />
          mag of E(B−V)
        </Setting>
        <Setting name="Black hole">
          <NumberEntry
            label="Mass of the black hole"
            value={jetsOf(model).flatMap(massOf)[0]?.value}
            placeholder="unknown"
            attempt={attempt}
            onCommit={setMass}
            onClear={() => setMass(undefined)}
          />
          solar masses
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
