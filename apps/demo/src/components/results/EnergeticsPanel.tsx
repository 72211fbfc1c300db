import { energetics, type Jet } from "@jetts/radiative";
import { drawElectrons } from "@jetts/report";
import type { JSX } from "preact";
import { jetsOf } from "../../editing/structure.ts";
import { store } from "../../state/app.ts";
import { outcomeOf } from "../../text.ts";
import { Figure } from "../common/Figure.tsx";
import { Problem } from "../common/messages.tsx";
import { Quantity } from "../common/Quantity.tsx";

function groupsOf(jet: Jet, prefix: string): JSX.Element[] {
  const { value: entries = [], problem } = outcomeOf(() => energetics(jet));
  if (problem) return [<Problem key={jet.name} text={problem} />];
  return [...new Set(entries.map(({ group }) => group))].map((group) => (
    <section key={prefix + group}>
      <h3 class="eyebrow">{prefix + group}</h3>
      <dl class="values single">
        {entries
          .filter((entry) => entry.group === group)
          .map(({ name, description, value, unit }) => (
            <div key={name} data-result={name} title={description}>
              <dt>
                <code>{name}</code> <span class="muted">{description}</span>
              </dt>
              <dd>
                {value === null ? "undefined" : <Quantity value={Number(value.toPrecision(3))} unit={unit} />}
              </dd>
            </div>
          ))}
      </dl>
    </section>
  ));
}

/** The energy budget of each zone as it stands, and its electrons. */
export function EnergeticsPanel(): JSX.Element {
  const jets = jetsOf(store.model);
  if (jets.length === 0)
    return <p class="empty padded">Energetics need an emitting zone. Add one under Model.</p>;
  return (
    <div class="energetics padded">
      {jets.flatMap((jet) => groupsOf(jet, jets.length > 1 ? `${jet.name}: ` : ""))}
      <section>
        <h3 class="eyebrow">Electrons</h3>
        <Figure
          inputs={[store.spec.value]}
          draw={(options) => drawElectrons(jets, { ...options, height: 260 })}
        />
      </section>
    </div>
  );
}
