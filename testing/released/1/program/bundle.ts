import {
  Component,
  Ebl,
  type FitResult,
  fit,
  franceschini2008,
  Jet,
  JettsError,
  lppl,
  Model,
  prefitModel,
  renderReport,
} from "jetts";
import {
  type BatchResult,
  findSources,
  loadArchiveFile,
  loadModelFile,
  readSedFiles,
  runBatch,
  sampleOnThreads,
  saveModelFile,
} from "jetts/node";

class Screen extends Component<"depth"> {
  readonly type = "screen";
  readonly effect = "absorption";

  constructor() {
    super("screen", { depth: { value: 0.5, min: 0 } });
  }

  compute(_nu: Float64Array, out: Float64Array): void {
    out.fill(Math.exp(-this.parameters.depth.value));
  }
}

export async function useBundle() {
  const jet = new Jet({ name: "jet", emitters: lppl });
  const ebl = new Ebl({ table: franceschini2008 });
  const model = new Model([jet, ebl], "jet * Franceschini_2008");
  ebl.parameters.z_cosm.link(jet.parameters.z_cosm);
  jet.parameters.z_cosm.configure({ value: 0.04, frozen: true });
  const sed = (await readSedFiles(["inputs/seds/campaign.ecsv"])).bin(0.2).addSystematics(0.1);
  prefitModel(model, sed);
  const result: FitResult = fit(model, sed);
  await saveModelFile("bundled.jetts", model, { data: sed, attachments: { fit: result } });

  const start = await loadModelFile("inputs/start.yaml");
  const posterior = await sampleOnThreads(start, sed, { threads: 2, walkers: 8, maxEvaluations: 1500 });
  const batch: BatchResult = await runBatch(await findSources(["inputs/seds"]), {
    out: "bundled",
    model: "inputs/start.yaml",
    threads: 1,
  });
  return {
    fit: [result.chi2, result.dof],
    reopened: (await loadArchiveFile("bundled.jetts")).model.evaluate([1e17]),
    screened: new Model([new Jet({ emitters: lppl }), new Screen()]).evaluate([1e15]),
    report: renderReport({ model, sed, fit: result }).includes("jet.B"),
    posterior: posterior.parameters["jet.s"].q50,
    batch: [batch.fitted, batch.failed],
    error: await loadModelFile("absent.yaml").catch((error) => error instanceof JettsError && error.code),
  };
}
