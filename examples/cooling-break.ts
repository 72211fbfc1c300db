// The slope above the break is one more than the slope below it: once as text, once as a named function.
import { bkn, defineFormula, Jet, loadModel, Model, saveModel } from "jetts";

const cooling = defineFormula({ name: "cooling", compute: ({ p }) => p + 1 });

for (const formula of ["p + 1", cooling]) {
  const jet = new Jet({ name: "jet", emitters: bkn });
  jet.parameters.p.value = 2;
  jet.parameters.p_1.derive(formula);

  // A file holds only the name of a function, so loading takes the function as a plugin.
  const loaded = loadModel(saveModel(new Model([jet])), { plugins: [cooling] });
  loaded.parameter("jet.p").value = 2.5;
  console.log(loaded.parameter("jet.p_1").value); // 3.5
}
