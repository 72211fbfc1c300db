import type { JSX } from "preact";
import { curves, goodness } from "../../figure/scene.ts";
import { dismissJobProblem, jobProblem } from "../../jobs/start.ts";
import { store, title } from "../../state/app.ts";
import { countOf, formatNumber } from "../../text.ts";
import { IconButton } from "../common/Icon.tsx";
import { Boundary, Problem } from "../common/messages.tsx";
import { RedshiftNote } from "../data/RedshiftNote.tsx";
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
  if (!goodness.value?.points)
    return <p class="score muted">{store.data.value ? "No points chosen" : "No data"}</p>;
  const { chi2, dof, points } = goodness.value;
  return (
    <p class="score">
      <span class="muted">χ²</span>{" "}
      <strong data-chi2={chi2}>{chi2 < 1e3 ? chi2.toFixed(1) : formatNumber(chi2, 3)}</strong>{" "}
      {dof > 0 ? (
        <span class="muted">/ {dof} dof</span>
      ) : (
        <span
          class="muted"
          title="A fit needs more points than free parameters. Freeze some, or use more data."
        >
          for {countOf(points, "point")}, {points - dof} free
        </span>
      )}
    </p>
  );
}

function JobProblem(): JSX.Element | null {
  if (!jobProblem.value) return null;
  return (
    <div class="job-problem row">
      <Problem text={jobProblem.value} />
      <IconButton icon="close" label="Dismiss" onClick={dismissJobProblem} />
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
      <RedshiftNote />
      <JobProblem />
      <CurveProblem />
      <Boundary>
        <SedFigure />
        <Legend />
      </Boundary>
    </section>
  );
}
