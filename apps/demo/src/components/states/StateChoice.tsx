import type { JSX } from "preact";
import { store } from "../../state/app.ts";
import { placeAfterKey } from "../common/Menu.tsx";

/** Chooses the state that the controls are for. Without states there is nothing to choose. */
export function StateChoice(): JSX.Element | null {
  const [states, shown] = [store.states.value, store.state.value];
  if (shown === undefined) return null;
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = placeAfterKey(event.key, states.indexOf(shown), states.length);
    if (next === undefined) return;
    event.preventDefault();
    store.showState(states[next]);
    (event.currentTarget as HTMLElement).querySelectorAll("button")[next].focus();
  };
  return (
    <div class="state-bar">
      <div class="state-choice" role="radiogroup" aria-label="State that is shown" onKeyDown={onKeyDown}>
        {states.map((state) => (
          // biome-ignore lint/a11y/useSemanticElements: these are buttons in a row, as the tabs are
          <button
            type="button"
            role="radio"
            key={state}
            title={state}
            aria-checked={state === shown}
            tabIndex={state === shown ? 0 : -1}
            onClick={() => store.showState(state)}
          >
            {state}
          </button>
        ))}
      </div>
    </div>
  );
}
