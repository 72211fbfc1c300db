import type { ParameterRow } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import type { JSX } from "preact";
import { openTies, RELATIONS, type Relation, relate, releaseAll } from "../../editing/relations.ts";
import { jetsOf } from "../../editing/structure.ts";
import { ancestorsOf, layOutGraph } from "../../figure/graph-layout.ts";
import { focusWhenDrawn } from "../../input/focus.ts";
import { rows, shownModel, store } from "../../state/app.ts";
import { projectSignal } from "../../state/drafts.ts";
import { Icon } from "../common/Icon.tsx";
import { type Attempt, Problem, useAttempt } from "../common/messages.tsx";
import { applyStructure } from "../structure/apply.ts";
import { Diagram } from "./Diagram.tsx";
import { Scan } from "./Scan.tsx";

type Rows = ReadonlyMap<string, ParameterRow>;

/** The pair to plot: the last dependent that was chosen, against the last of its inputs that was. */
function pairOf(
  all: Rows,
  choices: readonly string[],
): { target: ParameterRow; input: ParameterRow } | undefined {
  const dependents = [...all.values()].filter(({ inputs }) => inputs.length > 0);
  const known = choices.flatMap((name) => all.get(name) ?? []);
  const ranked = [
    ...known.filter((row) => dependents.includes(row)),
    ...dependents.filter(({ link }) => !link),
    ...dependents,
  ];
  const [last] = known;
  const target =
    ranked.find((row) => row === last || ancestorsOf(all, row.name).includes(last?.name)) ?? ranked[0];
  if (!target) return undefined;
  const inputs = ancestorsOf(all, target.name).flatMap((name) => all.get(name) ?? []);
  const input =
    known.find((row) => row.role === "independent" && inputs.includes(row)) ??
    inputs.find(({ frozen }) => !frozen);
  return { target, input: input ?? inputs[0] };
}

function Relations({
  attempt,
  onChoose,
}: {
  attempt: Attempt;
  onChoose: (name: string) => void;
}): JSX.Element {
  const jets = jetsOf(shownModel());
  const dependents = [...rows.value.values()].filter(({ role }) => role !== "independent");
  const add = (jet: Jet, relation: Relation): void => {
    const name = `${jet.name}.${openTies(relation, jet)[0].target}`;
    applyStructure(`“${relation.label}”`, (model) => relate(model, jet.name, relation));
    const target = rows.value.has(name) ? name : `${store.state.value}.${name}`;
    onChoose(target);
    focusWhenDrawn(`[data-node="${target}"] button`);
  };
  return (
    <div class="row wrap">
      {jets.flatMap((jet) =>
        RELATIONS.filter((relation) => openTies(relation, jet).length > 0).map((relation) => (
          <button
            type="button"
            class="chip"
            key={jet.name + relation.label}
            title={relation.description}
            onClick={() => attempt(() => add(jet, relation))}
          >
            <Icon name="plus" />
            {jets.length > 1 ? `${relation.label} (${jet.name})` : relation.label}
          </button>
        )),
      )}
      {dependents.length > 0 && (
        <button
          type="button"
          class="chip plain"
          title="End every link and formula, and keep the values"
          onClick={() => attempt(() => applyStructure("the reset of all dependencies", releaseAll))}
        >
          Reset all
        </button>
      )}
    </div>
  );
}

export function DependencyPanel(): JSX.Element {
  const [problem, attempt] = useAttempt();
  const choices = projectSignal<readonly string[]>("plotted dependency", []);
  const diagrams = layOutGraph(rows.value);
  const pair = pairOf(rows.value, choices.value);
  const choose = (name: string): void => {
    choices.value = [name, ...choices.value.filter((each) => each !== name)];
  };
  return (
    <div class="dependencies">
      <div class="stack">
        <Relations attempt={attempt} onChoose={choose} />
        {diagrams.length === 0 ? (
          <p class="empty">
            <strong>No parameter follows another yet.</strong> Press <Icon name="formula" /> beside any
            parameter to link it or give it a formula, or start from one of the usual relations above.
          </p>
        ) : (
          <div class="diagrams">
            {diagrams.map((places) => (
              <Diagram
                key={[...places.keys()][0]}
                places={places}
                chosen={pair ? [pair.target.name, pair.input.name] : []}
                home={store.model.components[0].name}
                onChoose={choose}
                attempt={attempt}
              />
            ))}
          </div>
        )}
        <Problem text={problem} />
      </div>
      {pair && <Scan {...pair} />}
    </div>
  );
}
