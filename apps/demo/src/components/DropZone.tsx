import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Mode } from "../files/intake.ts";
import { withLateParts } from "../late.ts";

function modeAt({ target }: DragEvent): Mode {
  return target instanceof Element && target.closest("[data-adds]") ? "add" : "replace";
}

/** Lets files be dropped anywhere on the page. While they hover, it offers to open them or to add them. */
export function DropZone(): JSX.Element | null {
  const mode = useSignal<Mode | undefined>(undefined);
  useEffect(() => {
    const listen = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "dragover") mode.value = modeAt(event);
      else if (event.type === "drop" || event.relatedTarget === null) mode.value = undefined;
      if (event.type !== "drop") return;
      const [files, chosen] = [[...event.dataTransfer.files], modeAt(event)];
      withLateParts(({ openFiles }) => openFiles(files, chosen));
    };
    const stop = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, listen, { signal: stop.signal });
    return () => stop.abort();
  }, []);
  if (!mode.value) return null;
  return (
    <div class="drop-zone">
      <div data-chosen={mode.value === "replace"}>
        <strong>Open</strong>
        SED files, a model or a .jetts archive, as a new project
      </div>
      <div data-adds data-chosen={mode.value === "add"}>
        <strong>Add</strong>
        to the project that is open
      </div>
    </div>
  );
}
