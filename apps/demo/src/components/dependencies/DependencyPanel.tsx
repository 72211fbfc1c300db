import type { ParameterRow } from "@jetts/params";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { RELATIONS } from "../../editing/relations.ts";
import { jetsOf } from "../../editing/structure.ts";
import { ancestorsOf, layOutGraph } from "../../figure/graph-layout.ts";
import { rows, store } from "../../state/app.ts";
import { Icon } from "../common/Icon.tsx";
import { type Attempt, Problem, useAttempt } from "../common/messages.tsx";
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

function Relations({ attempt }: { attempt: Attempt }): JSX.Element {
  const jets = jetsOf(store.model);
  const hasAny = [...rows.value.values()].some(({ role }) => role !== "independent");
  return (
    <div class="row wrap">
      {jets.flatMap((jet, index) =>
        RELATIONS.filter(({ isOffered }) => isOffered(jet)).map(({ label, description, apply }) => (
          <button
            type="button"
            class="chip"
            key={jet.name + label}
            title={description}
            onClick={() => attempt(() => store.edit(`“${label}”`, (model) => apply(jetsOf(model)[index])))}
          >
            <Icon name="plus" />
            {jets.length > 1 ? `${label} (${jet.name})` : label}
          </button>
        )),
      )}
      {hasAny && (
        <button
          type="button"
          class="chip plain"
          title="End every link and formula, and keep the values"
          onClick={() => store.edit("the reset of all dependencies", (model) => model.resetDependencies())}
        >
          Reset all
        </button>
      )}
    </div>
  );
}

export function DependencyPanel(): JSX.Element {
  const [problem, attempt] = useAttempt();
  const choices = useSignal<readonly string[]>([]);
  const diagrams = layOutGraph(rows.value);
  const pair = pairOf(rows.value, choices.value);
  const choose = (name: string): void => {
    choices.value = [name, ...choices.value.filter((each) => each !== name)];
  };
  return (
    <div class="dependencies">
      <div class="stack">
        <Relations attempt={attempt} />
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
