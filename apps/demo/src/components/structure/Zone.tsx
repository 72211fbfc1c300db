import { builtInEmitters } from "@jetts/emitters";
import { builtInFields, type Jet, type PhotonField } from "@jetts/radiative";
import type { JSX } from "preact";
import { setBeaming } from "../../editing/beaming.ts";
import { setEmitters } from "../../editing/electrons.ts";
import { setField } from "../../editing/photon-fields.ts";
import { jetsOf, removeComponent } from "../../editing/structure.ts";
import { shownModel, store } from "../../state/app.ts";
import { projectSignal } from "../../state/drafts.ts";
import { Check, Select, Setting } from "../common/fields.tsx";
import { Icon } from "../common/Icon.tsx";
import { type Attempt, Problem, useAttempt } from "../common/messages.tsx";
import { applyStructure } from "./apply.ts";
import { DistributionEditor } from "./DistributionEditor.tsx";

function Field({ jet, field, attempt }: { jet: Jet; field: PhotonField; attempt: Attempt }): JSX.Element {
  const options = jet.fields.find(({ name }) => name === field.name)?.options;
  const set = (chosen: typeof options): boolean =>
    attempt(() =>
      applyStructure(`the field ${field.name}`, (model, shelf) =>
        setField(model, shelf, jet.name, field.name, chosen),
      ),
    );
  return (
    <div class="row field">
      <Check checked={options !== undefined} onChange={(isOn) => set(isOn ? {} : undefined)}>
        {field.description}
      </Check>
      {Object.entries(options ?? {}).map(([key, value]) => (
        <Select
          key={key}
          label={`${field.description}: ${key}`}
          value={value}
          options={field.choices[key].map((choice) => [choice, `${choice} ${key}`] as const)}
          onChange={(choice) => set({ ...options, [key]: choice })}
        />
      ))}
    </div>
  );
}

function switchPart(zone: string, part: string, isOn: boolean): void {
  store.edit(`the switch of ${part}`, (model) => (model.component(zone) as Jet).setEnabled(part, isOn));
}

/** What one emitting zone is made of. */
export function Zone({ name }: { name: string }): JSX.Element | null {
  const [problem, attempt] = useAttempt();
  const isTyping = projectSignal(`typing the distribution of ${name}`, false);
  const jets = jetsOf(shownModel());
  const jet = jets.find((each) => each.name === name);
  if (!jet) return null;
  const { emitters } = jet;
  const isBuiltIn = builtInEmitters.includes(emitters);
  const chooseElectrons = (kind: string): void => {
    const chosen = builtInEmitters.find((each) => each.name === kind);
    if (chosen)
      attempt(() =>
        applyStructure("the choice of electrons", (model, shelf) => setEmitters(model, shelf, name, chosen)),
      );
  };
  const toggleTyping = (): void => {
    isTyping.value = !isTyping.value;
  };
  return (
    <section class="block" aria-label={`Zone ${name}`}>
      <div class="row">
        <h2 class="grow">
          {name} <span class="muted">Emitting zone</span>
        </h2>
        {jets.length > 1 && (
          <button
            type="button"
            class="button quiet small"
            onClick={() =>
              attempt(() =>
                applyStructure(`the removal of ${name}`, (model, shelf) =>
                  removeComponent(model, shelf, name),
                ),
              )
            }
          >
            Remove
          </button>
        )}
      </div>
      <Setting name="Electrons">
        <Select
          label="Electrons"
          value={isBuiltIn ? emitters.name : ""}
          options={[
            ...builtInEmitters.map((each) => [each.name, `${each.name}: ${each.description}`] as const),
            ...(isBuiltIn ? [] : [["", `${emitters.name}: your own`] as const]),
          ]}
          onChange={chooseElectrons}
        />
      </Setting>
      <Setting name="">
        <button type="button" class="chip" aria-expanded={isTyping.value} onClick={toggleTyping}>
          <Icon name="formula" /> {isBuiltIn ? "Type your own distribution" : "Edit the formula"}
        </button>
      </Setting>
      {isTyping.value && <DistributionEditor jet={jet} onClose={toggleTyping} />}
      <Setting name="Beaming">
        <Select
          label="Beaming"
          value={jet.beaming}
          options={[
            ["delta", "Doppler factor"],
            ["bulk_theta", "Lorentz factor and angle"],
          ]}
          onChange={(beaming) =>
            attempt(() =>
              applyStructure("the choice of beaming", (model, shelf) =>
                setBeaming(model, shelf, name, beaming),
              ),
            )
          }
        />
      </Setting>
      <h3 class="eyebrow">Photon fields</h3>
      <div>
        {builtInFields.map((field) => (
          <Field key={field.name} jet={jet} field={field} attempt={attempt} />
        ))}
      </div>
      <h3 class="eyebrow">Light that counts</h3>
      <div class="row wrap parts">
        {jet.partNames.map((part) => (
          <Check
            key={part}
            checked={jet.isEnabled(part)}
            onChange={(isOn) => attempt(() => switchPart(name, part, isOn))}
          >
            {part}
          </Check>
        ))}
      </div>
      <Problem text={problem} />
    </section>
  );
}
