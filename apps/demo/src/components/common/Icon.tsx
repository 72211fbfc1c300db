import type { JSX } from "preact";

const PATHS = {
  undo: "M7 4 3 8l4 4M3 8h9a4.5 4.5 0 0 1 0 9H8",
  redo: "m13 4 4 4-4 4m4-4H8a4.5 4.5 0 0 0 0 9h4",
  open: "M2.5 15V5a1 1 0 0 1 1-1h4l2 2h7a1 1 0 0 1 1 1v8a1 1 0 0 1-1 1h-13a1 1 0 0 1-1-1Z",
  save: "M10 3v10m-4-4 4 4 4-4M3.5 14v2.5h13V14",
  link: "m8 12 4-4M9 5.5l1.2-1.2a3.5 3.5 0 0 1 5.5 5.5L14.5 11M11 14.5l-1.2 1.2a3.5 3.5 0 0 1-5.5-5.5L5.5 9",
  layers: "m10 3 7.5 3.8L10 10.6 2.5 6.8ZM2.5 10.2 10 14l7.5-3.8M2.5 13.6 10 17.4l7.5-3.8",
  star: "m10 2.5 2 5.5 5.5 2-5.5 2-2 5.5L8 12l-5.5-2L8 8Z",
  moon: "M16.5 11.5A7 7 0 0 1 8.5 3a7 7 0 1 0 8 8.5Z",
  sun: "M10 6.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7ZM10 2v1.5m0 13V18M2 10h1.5m13 0H18M4.3 4.3l1.1 1.1m9.2 9.2 1.1 1.1m0-11.4-1.1 1.1m-9.2 9.2-1.1 1.1",
  locked: "M5 9h10v7.5H5ZM7 9V6.5a3 3 0 0 1 6 0V9",
  unlocked: "M5 9h10v7.5H5ZM7 9V6a3 3 0 0 1 5.8-1",
  formula: "M3 16.5c2.5 0 2.5-1.5 3.2-6.5S7 3.5 10 3.5M3.5 8.5H9m2.5 2 5 6m0-6-5 6",
  down: "m5.5 8 4.5 4.5L14.5 8",
  close: "m5.5 5.5 9 9m0-9-9 9",
  plus: "M10 4.5v11M4.5 10h11",
  minus: "M4.5 10h11",
  frame: "M3.5 7.5v-4h4m5 0h4v4m0 5v4h-4m-5 0h-4v-4",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" data-icon={name} viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

type IconButtonProps = Omit<JSX.IntrinsicElements["button"], "icon" | "label"> & {
  icon: IconName;
  label: string;
};

/** A button that shows only an icon. Its label is its name for screen readers, and its tooltip. */
export function IconButton({ icon, label, ...rest }: IconButtonProps): JSX.Element {
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}
