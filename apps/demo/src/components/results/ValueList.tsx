import type { ComponentChildren, JSX } from "preact";
import { splitState } from "../../text.ts";

/** One value of a result. */
export interface Value {
  /** In full, such as `flare.jet.N`. */
  readonly name: string;
  readonly description?: string;
  readonly content: ComponentChildren;
  readonly badges?: ComponentChildren;
  readonly prior?: string;
}

/** A column for each state. The names are without their states. */
export function SideBySide({ values }: { values: readonly (Value & { state?: string })[] }): JSX.Element {
  const [states, names] = (["state", "name"] as const).map((key) => [
    ...new Set(values.map((value) => value[key])),
  ]);
  const byName = new Map(values.map((value) => [`${value.state}.${value.name}`, value]));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table scrolls by the arrow keys
    <div class="side-by-side" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <td />
            {states.map((state) => (
              <th key={state} scope="col">
                {state}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {names.map((name) => {
            const row = states.map((state) => byName.get(`${state}.${name}`));
            const { description } = row.find(Boolean) as Value;
            return (
              <tr key={name}>
                <th scope="row" title={description}>
                  <code>{name}</code> <span class="muted wide-only">{description}</span>
                </th>
                {row.map((value, index) => (
                  <td key={index} data-result={`${states[index]}.${name}`}>
                    {value?.content} {value?.badges}
                    {value?.prior && <div class="prior">Prior: {value.prior}</div>}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

/** The values that all states share as a list, and the others with the states side by side. */
export function ValueList({ label, values }: { label: string; values: readonly Value[] }): JSX.Element {
  const own = values.flatMap((value) => {
    const [state, name] = splitState(value.name);
    return state ? { ...value, state, name } : [];
  });
  return (
    <>
      <dl class="values" aria-label={label}>
        {values
          .filter(({ name }) => !splitState(name)[0])
          .map(({ name, description, content, badges, prior }) => (
            <div key={name} data-result={name} title={description}>
              <dt>
                <code>{name}</code> {badges}
              </dt>
              <dd>{content}</dd>
              {prior && <dd class="prior">Prior: {prior}</dd>}
            </div>
          ))}
      </dl>
      {own.length > 0 && <SideBySide values={own} />}
    </>
  );
}
