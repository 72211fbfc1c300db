import type { JSX } from "preact";
import { curves, goodness } from "../../figure/scene.ts";
import { jobProblem } from "../../jobs/start.ts";
import { store, title } from "../../state/app.ts";
import { formatNumber } from "../../text.ts";
import { IconButton } from "../common/Icon.tsx";
import { Boundary, Problem } from "../common/messages.tsx";
import { JobBar } from "./JobBar.tsx";
import { Legend } from "./Legend.tsx";
import { SedFigure } from "./SedFigure.tsx";

function Title(): JSX.Element {
  return (
    <div class="source">
      <h1 title={title.value}>{title.value}</h1>
      {store.data.value?.all.simulated && <span class="badge warning">Simulated data</span>}
    </div>
  );
}

function Score(): JSX.Element {
  if (!goodness.value) return <p class="score muted">No data</p>;
  const { chi2, dof } = goodness.value;
  return (
    <p class="score">
      <span class="muted">χ²</span>{" "}
      <strong data-chi2={chi2}>{chi2 < 1e3 ? chi2.toFixed(1) : formatNumber(chi2, 3)}</strong>{" "}
      <span class="muted">/ {dof} dof</span>
    </p>
  );
}

function JobProblem(): JSX.Element | null {
  if (!jobProblem.value) return null;
  return (
    <div class="job-problem row">
      <Problem text={jobProblem.value} />
      <IconButton
        icon="close"
        label="Dismiss"
        onClick={() => {
          jobProblem.value = undefined;
        }}
      />
    </div>
  );
}

function CurveProblem(): JSX.Element {
  return <Problem text={curves.value.problem} />;
}

/** The SED, under its name, its χ² and the buttons that fit it. */
export function SedCard(): JSX.Element {
  return (
    <section class="card sed" aria-label="Spectral energy distribution">
      <div class="sed-bar">
        <Title />
        <Score />
        <JobBar />
      </div>
      <JobProblem />
      <CurveProblem />
      <Boundary>
        <SedFigure />
        <Legend />
      </Boundary>
    </section>
  );
}
