import type { JSX } from "preact";
import { addState, removeState, renameState } from "../../editing/states.ts";
import { listOf } from "../../editing/wording.ts";
import { chooseFile, dropOwnPreparation } from "../../selection/choose.ts";
import { sourcesOf } from "../../selection/selection.ts";
import { store } from "../../state/app.ts";
import { tell } from "../../state/notice.ts";
import { Check, Entry, Setting } from "../common/fields.tsx";
import { Icon } from "../common/Icon.tsx";
import { Problem, useAttempt } from "../common/messages.tsx";
import { describeOwn } from "../results/Origin.tsx";

function add(): void {
  const shown = store.state.value;
  store.update("the new state", addState(store.work.value, shown));
  const added = store.states.value.at(-1) as string;
  store.showState(added);
  const { perState } = store.model;
  const differing =
    perState.length > 0
      ? `Each state has its own ${listOf(perState)}, and they share the rest`
      : "The states share all parameters";
  tell(
    shown
      ? `The state ${added} starts as a copy of ${shown}. Choose its time span, files or data sets.`
      : `There are now the states ${listOf(store.states.value)}. Choose a time span, files or data sets for each. ${differing}: change that under Parameters.`,
  );
}

function rename(from: string, to: string): void {
  if (from === to) return;
  store.update(`the renaming of ${from}`, renameState(store.work.value, from, to));
  store.showState(to);
}

/** The states of the source, and the name and the files of the one that is shown. */
export function StateForm(): JSX.Element {
  const [problem, attempt] = useAttempt();
  const [state, selection, sources] = [store.state.value, store.selection.value, store.sources.value];
  const own = sourcesOf(sources, selection);
  return (
    <section class="block" aria-label="States">
      <div class="row">
        <h2 class="grow">
          States <span class="muted">{state ? listOf(store.states.value) : "Such as quiet and flare"}</span>
        </h2>
        <button
          type="button"
          class="button quiet small"
          aria-label="Add a state"
          title="Fit several periods or sets of data together, with some parameters shared"
          onClick={() => attempt(add)}
        >
          <Icon name="plus" /> State
        </button>
      </div>
      {state && (
        <Setting name="Name">
          <Entry
            label="Name of the state"
            class="grow"
            text={state}
            attempt={attempt}
            onCommit={(text) => rename(state, text.trim())}
          />
          <button
            type="button"
            class="button quiet small"
            aria-label={`Remove the state ${state}`}
            onClick={() =>
              attempt(() => store.update(`the removal of ${state}`, removeState(store.work.value, state)))
            }
          >
            Remove
          </button>
        </Setting>
      )}
      {state && sources.length > 1 && (
        <fieldset class="state-files" aria-label={`Files of ${state}`}>
          {sources.map((source) => (
            <Check
              key={source}
              checked={own.includes(source)}
              onChange={(isOn) => attempt(() => chooseFile(source.file, isOn))}
            >
              <span class="grow">{source.file}</span>
            </Check>
          ))}
        </fieldset>
      )}
      {selection.own && (
        <p class="message note">
          This state is prepared in its own way: {describeOwn(selection.own).join(", ")}.{" "}
          <button type="button" class="text-button" onClick={() => attempt(dropOwnPreparation)}>
            Prepare it like the others
          </button>
        </p>
      )}
      <Problem text={problem} />
    </section>
  );
}
