// The magnetic field falls with the distance along the jet, until the dependency is reset.
import { Jet, loadModel, lppl, Model, saveModel } from "jetts";

const jet = new Jet({ name: "jet", emitters: lppl });
jet.addParameter("B0", { value: 1e3, unit: "G", min: 0, frozen: true });
jet.addParameter("R0", { value: 5e13, unit: "cm", min: 0, frozen: true });
jet.addParameter("m_B", { value: 1, min: 1, max: 2 });
jet.parameters.B.derive("B0 * (R0 / R_H) ^ m_B");

jet.parameters.R_H.value = 5e17;
console.log(jet.parameters.B.value); // 0.1

const loaded = loadModel(saveModel(new Model([jet])));
loaded.parameter("jet.R_H").value = 1e18;
console.log(loaded.parameter("jet.B").value); // 0.05

loaded.resetDependencies();
loaded.parameter("jet.R_H").value = 1e17;
console.log(loaded.parameter("jet.B").value); // 0.05
