import type { ParameterRow } from "@jetts/params";
import { drawScan } from "@jetts/report";
import type { JSX } from "preact";
import { valueAt } from "../../editing/slider.ts";
import { spans, store } from "../../state/app.ts";
import { editFormula } from "../../state/view.ts";
import { Figure } from "../common/Figure.tsx";
import { IconButton } from "../common/Icon.tsx";
import { resetDependency } from "../parameters/FormulaEditor.tsx";

const POINTS = 51;
const HEIGHT = 200;

/** A dependent parameter over the whole slider of one of its inputs, under its formula. */
export function Scan({ target, input }: { target: ParameterRow; input: ParameterRow }): JSX.Element {
  const span = spans.of(input);
  const values = Array.from({ length: POINTS }, (_, index) => valueAt(span, index / (POINTS - 1)));
  const formula = `${target.name} = ${target.expression ?? target.link}`;
  return (
    <div class="scan">
      <div class="row">
        <code class="grow" title={formula}>
          {formula}
        </code>
        <IconButton
          icon="formula"
          label={`Edit the dependency of ${target.name}`}
          onClick={() => editFormula(target.name)}
        />
        <IconButton
          icon="close"
          label={`Reset the dependency of ${target.name}`}
          onClick={() => resetDependency(target.name)}
        />
      </div>
      <Figure
        inputs={[target, input, span]}
        draw={(options) =>
          drawScan(store.model, target.name, input.name, {
            ...options,
            values,
            height: HEIGHT,
            legend: false,
          })
        }
      />
    </div>
  );
}
