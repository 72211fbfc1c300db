import { findOtherRedshifts } from "@jetts/analysis/steps";
import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { store } from "../../state/app.ts";
import { atAssumedRedshift, atRedshift } from "../../state/first-guess.ts";
import {
  ASSUMED_Z,
  describeAssumption,
  describeUnconverted,
  heldRedshift,
  knownRedshift,
  lacksRedshift,
  redshiftOfFiles,
  setModelRedshift,
} from "../../state/redshift.ts";
import { formatNumber, parseNumber } from "../../text.ts";
import { VERBATIM } from "../common/fields.tsx";
import { type Attempt, Messages, Problem, useAttempt } from "../common/messages.tsx";

/** Gives the data and the model the redshift `z`, or without one that of the files. */
export function setRedshift(z: number | undefined): void {
  store.update("the redshift", atRedshift(store.work.value, z));
}

function Offer({ run, children }: { run: () => void; children: ComponentChildren }): JSX.Element {
  return (
    <button type="button" class="text-button" onClick={run}>
      {children}
    </button>
  );
}

function Question({ attempt }: { attempt: Attempt }): JSX.Element {
  const typed = useSignal("");
  const work = store.work.value;
  const held = heldRedshift(store.model) ?? ASSUMED_Z;
  const assume = (): void => store.update("the assumed redshift", atAssumedRedshift(work));
  return (
    <form
      class="message warning row wrap"
      onSubmit={(event) => {
        event.preventDefault();
        attempt(() => setRedshift(parseNumber(typed.value)));
      }}
    >
      {work.assumesZ
        ? describeAssumption(held)
        : "These data give no redshift, and sizes and powers depend on it."}
      <input
        {...VERBATIM}
        class="number"
        aria-label="Redshift of these data"
        placeholder="z"
        value={typed.value}
        onInput={({ currentTarget }) => {
          typed.value = currentTarget.value;
        }}
      />
      <button type="submit" class="button small">
        Use this z
      </button>
      {held !== ASSUMED_Z && held > 0 && (
        <Offer run={() => attempt(() => setRedshift(held))}>Use the model’s {formatNumber(held)}</Offer>
      )}
      {!work.assumesZ && <Offer run={() => attempt(assume)}>Unknown: assume {ASSUMED_Z}</Offer>}
    </form>
  );
}

function Mismatch({ attempt }: { attempt: Attempt }): JSX.Element | null {
  const z = knownRedshift(store.work.value);
  const [held] = findOtherRedshifts(store.model, z ?? null);
  if (z && held) {
    const match = (): void => store.edit("the redshift", (model) => setModelRedshift(model, z, held.value));
    return (
      <p class="message warning">
        The data have z = {formatNumber(z)}, but {held.fullName} is held at {formatNumber(held.value)}.{" "}
        <Offer run={() => attempt(match)}>Use the data’s</Offer>
      </p>
    );
  }
  const ofFiles = redshiftOfFiles(store.sources.value);
  if (!z || !ofFiles || formatNumber(z, 2) === formatNumber(ofFiles, 2)) return null;
  return (
    <p class="message note">
      You have set z = {formatNumber(z)}, where the files give {formatNumber(ofFiles)}.{" "}
      <Offer run={() => attempt(() => setRedshift(undefined))}>Use the files’</Offer>
    </p>
  );
}

/** Asks for a missing redshift, and points out one that is assumed or at odds with the data, for as long as it is so. */
export function RedshiftNote(): JSX.Element {
  const [problem, attempt] = useAttempt();
  const work = store.work.value;
  const isRefused = store.project.value.failure.value?.work === work;
  // A model whose redshift is fitted needs none, but the automatic fit that would replace it does.
  const isAsked =
    lacksRedshift(work, store.model) || (isRefused && work.sources.length > 0 && !knownRedshift(work));
  return (
    <div class="redshift-note stack">
      {isAsked ? <Question attempt={attempt} /> : <Mismatch attempt={attempt} />}
      <Messages kind="warning" texts={describeUnconverted(work)} />
      <Problem text={problem} />
    </div>
  );
}
