import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Icon, type IconName } from "./Icon.tsx";

export interface MenuItem {
  label: string;
  description: string;
  run: () => void;
}

interface Props {
  label: string;
  icon: IconName;
  /** The items under each heading. It is called while the menu is open. */
  groups: () => Record<string, readonly MenuItem[]>;
}

/** The place in a list of `count` that an arrow key, Home or End leads to; undefined for any other key. */
export function placeAfterKey(key: string, place: number, count: number): number | undefined {
  const moves: Record<string, number> = {
    ArrowDown: 1,
    ArrowRight: 1,
    ArrowUp: -1,
    ArrowLeft: -1,
    Home: -place,
    End: -place - 1,
  };
  return key in moves ? (place + moves[key] + count) % count : undefined;
}

export function Menu({ label, icon, groups }: Props): JSX.Element {
  const isOpen = useSignal(false);
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const items = (): HTMLButtonElement[] => [...(list.current?.querySelectorAll("button") ?? [])];
  const close = (): void => {
    isOpen.value = false;
    button.current?.focus();
  };
  const shown = isOpen.value ? Object.entries(groups()) : [];
  useLayoutEffect(() => items()[0]?.focus(), [shown.length]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const all = items();
    const next = placeAfterKey(event.key, all.indexOf(event.target as HTMLButtonElement), all.length);
    if (event.key === "Escape" || event.key === "Tab") close();
    if (next === undefined) return;
    event.preventDefault();
    all[next].focus();
  };
  const item = ({ label, description, run }: MenuItem): JSX.Element => (
    <button
      type="button"
      role="menuitem"
      tabIndex={-1}
      key={label + description}
      onClick={() => {
        close();
        run();
      }}
    >
      {label} <span class="muted">{description}</span>
    </button>
  );
  return (
    <div class="menu">
      <button
        type="button"
        class="button quiet"
        ref={button}
        aria-haspopup="menu"
        aria-expanded={isOpen.value}
        onClick={() => {
          isOpen.value = !isOpen.value;
        }}
      >
        <Icon name={icon} />
        <span class="wide-only">{label}</span>
      </button>
      {isOpen.value && (
        <>
          <div class="menu-backdrop" aria-hidden="true" onClick={close} />
          <div class="menu-list" role="menu" aria-label={label} ref={list} onKeyDown={onKeyDown}>
            {shown.map(([heading, members]) => (
              <fieldset key={heading}>
                <legend class="eyebrow">{heading}</legend>
                {members.map(item)}
              </fieldset>
            ))}
          </div>
        </>
      )}
    </div>
  );
}
