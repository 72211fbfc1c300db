// The EBL's redshift follows the jet's, also after saving and loading.
import { Ebl, franceschini2008, Jet, loadModel, lppl, Model, saveModel } from "jetts";

const jet = new Jet({ name: "jet", emitters: lppl });
const ebl = new Ebl({ table: franceschini2008 });
const model = new Model([jet, ebl], "jet * Franceschini_2008");

ebl.parameters.z_cosm.link(jet.parameters.z_cosm);
jet.parameters.z_cosm.value = 0.03001;
console.log(ebl.parameters.z_cosm.value); // 0.03001

const loaded = loadModel(saveModel(model));
loaded.parameter("jet.z_cosm").value = 2;
console.log(loaded.parameter("Franceschini_2008.z_cosm").value); // 2
