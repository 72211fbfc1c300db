import { render } from "preact";
import { App } from "./components/App.tsx";
import { keepFocus } from "./input/focus.ts";
import { guardRepeats } from "./input/repeats.ts";
import { loadAtFirstUse } from "./late.ts";
import { startSession } from "./projects/session.ts";
import { onShortcut } from "./shortcuts.ts";
import { title } from "./state/app.ts";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/overlays.css";
import "./styles/sed.css";
import "./styles/parameters.css";
import "./styles/dependencies.css";
import "./styles/panels.css";
import "./styles/states.css";

await startSession();
const root = document.getElementById("app") as HTMLElement;
render(<App />, root);
loadAtFirstUse();
guardRepeats();
keepFocus(root);
addEventListener("keydown", onShortcut);
title.subscribe((name) => {
  document.title = `${name} · jetts`;
});
