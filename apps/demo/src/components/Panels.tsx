import type { ComponentChildren, FunctionComponent, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type LateParts, late, withLateParts } from "../late.ts";
import { showTab, type Tab } from "../state/view.ts";
import { placeAfterKey } from "./common/Menu.tsx";
import { Boundary } from "./common/messages.tsx";
import { DependencyPanel } from "./dependencies/DependencyPanel.tsx";
import { ParameterPanel } from "./parameters/ParameterPanel.tsx";

/** A panel that is loaded late is given by its name. */
const PANELS: Record<
  Tab,
  [label: string, content: FunctionComponent | (keyof LateParts & `${string}Panel`)]
> = {
  parameters: ["Parameters", ParameterPanel],
  model: ["Model", "StructurePanel"],
  data: ["Data", "DataPanel"],
  dependencies: ["Dependencies", DependencyPanel],
  fit: ["Best fit", "FitPanel"],
  posterior: ["Posterior", "PosteriorPanel"],
  energetics: ["Energetics", "EnergeticsPanel"],
};

interface Props {
  name: "inputs" | "outputs";
  tabs: readonly Tab[];
  chosen: Tab;
  isFolded?: boolean;
  /** Controls at the end of the row of tabs. */
  children?: ComponentChildren;
}

/** A row of tabs, and the panel of the chosen one. */
export function Panels({ name, tabs, chosen, isFolded, children }: Props): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const [, content] = PANELS[chosen];
  const Content = typeof content === "string" ? late.value?.[content] : content;
  const button = (tab: Tab): HTMLElement | undefined =>
    list.current?.querySelectorAll("button")[tabs.indexOf(tab)];
  useLayoutEffect(() => {
    if (!Content) withLateParts();
    const { offsetLeft = 0, offsetWidth = 0 } = button(chosen) ?? {};
    list.current?.scrollTo({ left: offsetLeft + (offsetWidth - list.current.clientWidth) / 2 });
  }, [chosen]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const next = placeAfterKey(event.key, tabs.indexOf(chosen), tabs.length);
    if (next === undefined) return;
    event.preventDefault();
    showTab(tabs[next]);
    button(tabs[next])?.focus();
  };
  return (
    <section class={`card panels ${name}`} aria-label={name === "inputs" ? "Controls" : "Analysis"}>
      <div class="tab-bar">
        <div role="tablist" ref={list} onKeyDown={onKeyDown}>
          {tabs.map((tab) => (
            <button
              type="button"
              role="tab"
              key={tab}
              id={`tab-${tab}`}
              aria-selected={tab === chosen}
              tabIndex={tab === chosen ? 0 : -1}
              onClick={() => showTab(tab)}
            >
              {PANELS[tab][0]}
            </button>
          ))}
        </div>
        {children}
      </div>
      {!isFolded && (
        <div role="tabpanel" key={chosen} aria-busy={!Content} aria-labelledby={`tab-${chosen}`}>
          <Boundary>{Content && <Content />}</Boundary>
        </div>
      )}
    </section>
  );
}
