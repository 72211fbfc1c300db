// What the first view does without. `late.ts` loads it.
export { DataPanel } from "./components/data/DataPanel.tsx";
export { EnergeticsPanel } from "./components/results/EnergeticsPanel.tsx";
export { FitPanel } from "./components/results/FitPanel.tsx";
export { PosteriorPanel } from "./components/results/PosteriorPanel.tsx";
export { StructurePanel } from "./components/structure/StructurePanel.tsx";
export { ARCHIVE, availableExports, SAVES, save } from "./files/exports.ts";
export { openFiles } from "./files/open.ts";
