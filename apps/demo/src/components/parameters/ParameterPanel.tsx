import type { ParameterGroup, ParameterRow } from "@jetts/params";
import type { JSX } from "preact";
import { jetsOf } from "../../editing/structure.ts";
import { rows, store } from "../../state/app.ts";
import { projectSignal } from "../../state/drafts.ts";
import { splitName, splitState } from "../../text.ts";
import { Icon } from "../common/Icon.tsx";
import { Messages } from "../common/messages.tsx";
import { PriorList } from "../priors/PriorList.tsx";
import { StateChoice } from "../states/StateChoice.tsx";
import { NewParameter } from "./NewParameter.tsx";
import { ParameterControl } from "./ParameterControl.tsx";

const KINDS: Readonly<Record<string, string>> = {
  jet: "Emitting zone",
  ebl: "EBL absorption",
  host: "Host galaxy",
  extinction: "Galactic extinction",
};

/** A jet's parameters are sorted by what they describe; the user's own always stand apart. */
function sectionsOf(home: string, members: ParameterRow[]): [heading: string, members: ParameterRow[]][] {
  const jet = jetsOf(store.model).find(({ name }) => name === home);
  const sections = new Map<string, ParameterRow[]>([
    ["", []],
    ["Your parameters", []],
  ]);
  let heading = "";
  for (const row of members) {
    const [, name] = splitName(row.name);
    // A jet declares the blob first, then the electrons from gmin on, then the photon fields.
    if (row.isUserDefined) heading = "Your parameters";
    else if (jet && (["gmin", "gmax", "N"].includes(name) || name in jet.emitters.parameters))
      heading = "Electrons";
    else if (heading === "Electrons") heading = "Photon fields";
    sections.set(heading, [...(sections.get(heading) ?? []), row]);
  }
  return [...sections].filter(([, list]) => list.length > 0);
}

function AddParameter({ home }: { home: string }): JSX.Element {
  const isAdding = projectSignal(`adding to ${home}`, false);
  const toggle = (): void => {
    isAdding.value = !isAdding.value;
  };
  return (
    <>
      <button
        type="button"
        class="button quiet small"
        aria-label={`Add a parameter to ${home}`}
        aria-expanded={isAdding.value}
        onClick={toggle}
      >
        <Icon name="plus" /> Parameter
      </button>
      {isAdding.value && <NewParameter home={home} onClose={toggle} />}
    </>
  );
}

export function ParameterPanel(): JSX.Element {
  const { model } = store;
  const warnings = model.warnings();
  const rowsOf = (group: ParameterGroup): ParameterRow[] =>
    group
      .listParameters()
      .flatMap(
        ({ fullName }) => rows.value.get(`${model.state}.${fullName}`) ?? rows.value.get(fullName) ?? [],
      );
  const groups = [...model.components, ...model.instruments.filter((each) => rowsOf(each).length > 0)];
  return (
    <>
      <StateChoice />
      {warnings.length > 0 && (
        <section class="block">
          <Messages kind="warning" texts={warnings} />
        </section>
      )}
      {groups.map((group) => (
        <section class="component" key={group.name}>
          <div class="component-bar">
            <h2>
              {group.name}{" "}
              <span class="muted">{"type" in group ? (KINDS[group.type] ?? group.type) : "Instrument"}</span>
            </h2>
            {"type" in group && <AddParameter home={group.name} />}
          </div>
          {sectionsOf(group.name, rowsOf(group)).map(([heading, members]) => (
            <div key={heading}>
              {heading && <h3 class="eyebrow">{heading}</h3>}
              {members.map((row) => (
                <ParameterControl key={splitState(row.name)[1]} row={row} />
              ))}
            </div>
          ))}
        </section>
      ))}
      <PriorList />
    </>
  );
}
