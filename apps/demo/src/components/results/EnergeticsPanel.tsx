import type { Model } from "@jetts/model";
import { type EnergeticsEntry, energetics, type Jet } from "@jetts/radiative";
import { drawElectrons } from "@jetts/report";
import type { ComponentChildren, JSX } from "preact";
import { jetsOf } from "../../editing/structure.ts";
import { store } from "../../state/app.ts";
import type { Findings } from "../../state/work.ts";
import { outcomeOf } from "../../text.ts";
import { Figure } from "../common/Figure.tsx";
import { Problem } from "../common/messages.tsx";
import { Quantity } from "../common/Quantity.tsx";
import { quantitiesOf } from "./Quantities.tsx";
import { SideBySide } from "./ValueList.tsx";

type Measured = ReturnType<typeof quantitiesOf>;

/** Where the results that still hold have measured an entry, their word on it takes the place of the bare number. */
function groupsOf(model: Model, jet: Jet, prefix: string, measured: Measured): JSX.Element[] {
  const states = model.state ? model.states : [undefined];
  const { value: columns, problem } = outcomeOf(() =>
    states.map((state) => model.inState(state, () => energetics(jet))),
  );
  if (!columns) return [<Problem key={jet.name} text={problem} />];
  const contentOf = ({ name, value, unit }: EnergeticsEntry, state?: string): ComponentChildren => {
    const names = [`${jet.name}.${name}`, `${state}.${jet.name}.${name}`];
    const own = value === null ? "undefined" : <Quantity value={Number(value.toPrecision(3))} unit={unit} />;
    // The power of the particles is that of the electrons and the protons together.
    const parts =
      name === "P_kin"
        ? ["P_e", "P_p_cold"].flatMap((part) => names.map((each) => each.replace(/P_kin$/, part)))
        : [];
    const found = measured.find(
      (each) => names.includes(each.name) || (each.isUnconstrained && parts.includes(each.name)),
    );
    return found?.content ?? own;
  };
  return [...new Set(columns[0].map(({ group }) => group))].map((group) => {
    const values = states.flatMap((state, index) =>
      columns[index]
        .filter((entry) => entry.group === group)
        .map((entry) => ({ ...entry, state, content: contentOf(entry, state) })),
    );
    return (
      <section key={prefix + group}>
        <h3 class="eyebrow">{prefix + group}</h3>
        {model.state ? (
          <SideBySide values={values} />
        ) : (
          <dl class="values single">
            {values.map(({ name, description, content }) => (
              <div key={name} data-result={name} title={description}>
                <dt>
                  <code>{name}</code> <span class="muted">{description}</span>
                </dt>
                <dd>{content}</dd>
              </div>
            ))}
          </dl>
        )}
      </section>
    );
  });
}

function describeOrigin({ fit, posterior }: Findings, measured: Measured): string | undefined {
  if (!fit && !posterior) return undefined;
  const isOpen =
    measured.some(({ isUnconstrained }) => isUnconstrained) ||
    Object.values(fit?.parameters ?? {}).some(({ unconstrained }) => unconstrained);
  const origin =
    measured.length > 0
      ? `Values with errors are from the ${posterior ? "posterior" : "fit"}. The others are`
      : "These values are";
  return `${origin} those of the model as it stands${isOpen ? ". Many other models match the data as well, so do not quote them as measured" : ""}.`;
}

/** The energy budget of each zone as it stands, and its electrons. */
export function EnergeticsPanel(): JSX.Element {
  const { model } = store;
  const jets = jetsOf(model);
  if (jets.length === 0)
    return <p class="empty padded">Energetics need an emitting zone. Add one under Model.</p>;
  const { fit, posterior = fit } = store.currentResults.value;
  const measured = quantitiesOf(posterior ?? {});
  const origin = describeOrigin(posterior ?? {}, measured);
  return (
    <div class={model.state ? "energetics of-states padded" : "energetics padded"}>
      {origin && <p class="muted">{origin}</p>}
      {jets.flatMap((jet) => groupsOf(model, jet, jets.length > 1 ? `${jet.name}: ` : "", measured))}
      <section>
        <h3 class="eyebrow">Electrons</h3>
        <Figure
          inputs={[store.spec.value]}
          draw={(options) => drawElectrons(model, { ...options, height: 260 })}
        />
      </section>
    </div>
  );
}
