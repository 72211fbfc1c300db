import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { buildModel, saveModel } from "@jetts/io";
import {
  checkOutputFile,
  defaultThreads,
  listModelInputs,
  openResultFolder,
  writeOutputFile,
} from "@jetts/io/output";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { filesIn, folderWith, hiddenIn, publish, resultOf, setAsideIn } from "./output-support.ts";

const model = buildModel({ components: { hump: { type: "log-parabola" } } });
const archiveWith = (attachments) => saveModel(model, { attachments });
const refusal = (code, message = /./) => ({ code, message: expect.stringMatching(message) });

describe("a result folder", () => {
  it("sets the whole earlier result aside once, says so, and leaves the user's files", async () => {
    const old = resultOf("A", "posterior.json", "chain.csv", "corner.svg", "contour-12.svg", "report.html");
    const own = { "chain.py": "mine", "contour-x.svg": "mine", "notes.txt": "mine" };
    const at = folderWith({ ...old, ...own });
    const notices = [];
    const final = resultOf("B", "fit.json", "report.html");
    await publish(at(), [resultOf("early"), resultOf("later"), final], {
      onNotice: (text) => notices.push(text),
    });
    expect([filesIn(at()), setAsideIn(at()), hiddenIn(at())]).toEqual([{ ...final, ...own }, [old], []]);
    expect(notices).toEqual([
      `Set the earlier result aside in ${at("earlier", readdirSync(at("earlier"))[0])}`,
    ]);
  });

  it("gives each of several results in one second a place of its own", async () => {
    const at = folderWith();
    for (const owner of "ABCD") await publish(at(), [resultOf(owner)]);
    expect(setAsideIn(at())).toEqual([..."ABC"].map((owner) => resultOf(owner)));
  });

  it("publishes in the order of the calls, and closes after the last", async () => {
    const at = folderWith();
    const folder = await openResultFolder(at());
    for (const owner of "ABC") folder.publish(resultOf(owner));
    await folder.close();
    expect([filesIn(at()), setAsideIn(at())]).toEqual([resultOf("C"), []]);
  });

  it("leaves no trace if nothing was published", async () => {
    const at = folderWith();
    mkdirSync(at("a"));
    await publish(at("a/b/c"), []);
    expect(readdirSync(at(), { recursive: true })).toEqual(["a"]);
  });

  it.each([
    [{ "r/report.html/x": "" }, "r", /report\.html: a folder has that name/],
    [{ "r/model.jetts": "", "r/earlier": "" }, "r", /earlier: jetts needs that name for a folder/],
    [{ afile: "" }, "afile/x", /a part of the path is a file/],
    [{ afile: "" }, "afile", /a part of the path is a file/],
    [{}, `new/${"x".repeat(300)}`, /too long/],
  ])("refuses %j as %s before any work", async (files, path, message) => {
    const at = folderWith(files);
    await expect(openResultFolder(at(path))).rejects.toMatchObject(refusal("cannot-write", message));
    expect(hiddenIn(at())).toEqual([]);
  });

  it("refuses an input among its names, however that is spelt", async () => {
    const at = folderWith({
      "r/spectrum.ecsv": "data",
      "r/fit.json": "{}",
      "r/other.ecsv": "data",
      "far.csv": "data",
    });
    symlinkSync(at("r"), at("alias"));
    symlinkSync(at("r/spectrum.ecsv"), at("soft"));
    linkSync(at("r/spectrum.ecsv"), at("hard"));
    symlinkSync(at("far.csv"), at("r/chain.csv"));
    for (const input of ["r/spectrum.ecsv", "alias/spectrum.ecsv", "soft", "hard", "far.csv"])
      await expect(openResultFolder(at("r"), { inputs: [at(input)] })).rejects.toMatchObject(
        refusal("output-is-input"),
      );
    await publish(at("r"), [resultOf("new", "chain.csv")], { inputs: [at("r/other.ecsv"), at("missing")] });
    expect([readFileSync(at("far.csv"), "utf8"), setAsideIn(at("r"))[0]["chain.csv"]]).toEqual([
      "data",
      "data",
    ]);
  });

  it.each([
    ["model.yaml", { "model.jetts": "", "fit.json": "" }, true],
    ["model.jetts", { "model.jetts": "", "posterior.json": "" }, true],
    ["model.jetts", { "model.jetts": archiveWith({ checkpoint: {} }) }, true],
    ["model.jetts", { "model.jetts": archiveWith({}) }, false],
    ["model.yaml", { "model.jetts": archiveWith({ checkpoint: {} }) }, false],
    ["model.yaml", {}, false],
  ])("starts from its own %s only if that is part of a result (%#)", async (name, files, isAllowed) => {
    const at = folderWith({ "model.yaml": "start", ...files });
    const before = filesIn(at());
    const run = publish(at(), [resultOf("new")], { startsFrom: at(name) });
    if (isAllowed) await run;
    else await expect(run).rejects.toMatchObject(refusal("output-is-input"));
    expect(isAllowed ? setAsideIn(at())[0] : filesIn(at())).toEqual(before);
  });

  it.each([
    [{ checkpoint: {} }, {}, true, 0],
    [{ checkpoint: {} }, {}, false, 1],
    [{ posterior: {} }, {}, true, 1],
    [{ posterior: {} }, { "posterior.json": "" }, true, 1],
  ])(
    "sets %j with %j aside unless it continues a checkpoint (%s)",
    async (attachments, more, continues, kept) => {
      const at = folderWith({ "model.jetts": archiveWith(attachments), ...more });
      await publish(at(), [resultOf("new")], { continues });
      expect(setAsideIn(at())).toHaveLength(kept);
    },
  );

  it("keeps the permissions of a file that it replaces", async () => {
    const at = folderWith(resultOf("old"));
    chmodSync(at("model.jetts"), 0o600);
    await publish(at(), [resultOf("new")]);
    expect(statSync(at("model.jetts")).mode & 0o777).toBe(0o600);
  });
});

describe("the lock of a folder", () => {
  const lockIn = (at) => hiddenIn(at())[0];

  it("lets exactly one of many writers in, and the next when that has closed", async () => {
    const at = folderWith();
    for (let round = 0; round < 5; round++) {
      const tries = await Promise.allSettled(Array.from({ length: 6 }, () => openResultFolder(at("r"))));
      const [winner, ...losers] = tries.toSorted((a, b) => a.status.localeCompare(b.status));
      const busy = refusal("folder-busy", /Another jetts is writing to .*r \(process \d+ on /);
      expect(losers).toMatchObject(Array(5).fill({ reason: busy }));
      await winner.value.close();
    }
  });

  it("holds for five minutes if its writer is on another machine", async () => {
    const name = ".jetts-000000000000-1-1-a.lock";
    const at = folderWith({ [name]: '{"host":"node7"}\n' });
    const age = (minutes) => utimesSync(at(name), new Date(), new Date(Date.now() - minutes * 60_000));
    age(4);
    await expect(publish(at(), [])).rejects.toMatchObject(refusal("folder-busy", /node7.*within 5 minutes/));
    age(6);
    await publish(at(), []);
    expect(hiddenIn(at())).toEqual([]);
  });

  it("is renewed while it is held", async () => {
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    onTestFinished(() => vi.useRealTimers());
    const at = folderWith();
    const folder = await openResultFolder(at());
    utimesSync(at(lockIn(at)), 0, 0);
    vi.advanceTimersByTime(60_000);
    await vi.waitFor(() => expect(statSync(at(lockIn(at))).mtimeMs).toBeGreaterThan(0), { timeout: 60_000 });
    await folder.close();
  });

  it.runIf(process.platform === "linux")("is not held by a later process with the same number", async () => {
    const at = folderWith();
    const folder = await openResultFolder(at());
    const name = lockIn(at).replace(/-\d+-(\w+\.lock)$/, "-1-$1");
    await folder.close();
    writeFileSync(at(name), "{}");
    await publish(at(), []);
    expect(hiddenIn(at())).toEqual([]);
  });

  it("is taken again by a writer that lost it, which keeps what came between", async () => {
    const at = folderWith();
    const slow = await openResultFolder(at());
    await slow.publish(resultOf("checkpoint"));
    rmSync(at(lockIn(at)));
    const other = await openResultFolder(at());
    await other.publish(resultOf("other", "fit.json"));
    await expect(slow.publish(resultOf("slow"))).rejects.toMatchObject(refusal("folder-busy"));
    await other.close();
    await slow.publish(resultOf("slow"));
    await slow.close();
    expect(setAsideIn(at())).toEqual([resultOf("checkpoint"), resultOf("other", "fit.json")]);
  });

  it("stops nobody once its process is killed in the middle of publishing", async () => {
    const script = `
      import { openResultFolder } from "${new URL("../dist/output.js", import.meta.url)}";
      const folder = await openResultFolder(process.argv[1]);
      for (let i = 0; ; i++) {
        await folder.publish({ "model.jetts": "" + i, "fit.json": "" + i, "report.html": "" + i });
        console.log(i);
      }`;
    for (const delay of [0, 3, 7, 12]) {
      const old = resultOf("old", "chain.csv");
      const at = folderWith(old);
      const child = spawn(process.execPath, ["--input-type=module", "--eval", script, at()], {
        stdio: ["ignore", "pipe", "inherit"],
      });
      onTestFinished(() => child.kill("SIGKILL"));
      await once(child.stdout, "data");
      await expect(publish(at(), [])).rejects.toMatchObject(refusal("folder-busy"));
      setTimeout(() => child.kill("SIGKILL"), delay);
      await once(child, "exit");
      await publish(at(), []);
      const text = filesIn(at())["model.jetts"];
      expect(filesIn(at())).toEqual({ "model.jetts": text, "fit.json": text, "report.html": text });
      expect([setAsideIn(at()), hiddenIn(at())]).toEqual([[old], []]);
    }
  });
});

describe("an output file", () => {
  it("sets other content aside, and leaves equal content alone", async () => {
    const at = folderWith();
    const notices = [];
    const write = (text) =>
      writeOutputFile(at("a/b/x.csv"), text, { onNotice: (text) => notices.push(text) });
    await write("one");
    const { ino } = statSync(at("a/b/x.csv"));
    await write("one");
    expect([statSync(at("a/b/x.csv")).ino, notices]).toEqual([ino, []]);
    await write("two");
    expect(filesIn(at("a/b"))).toEqual({ "x.csv": "two" });
    expect(notices.map((text) => readFileSync(/aside as (.*)/.exec(text)[1], "utf8"))).toEqual(["one"]);
  });

  it("is never an input, by any name", async () => {
    const at = folderWith({ "d/in.csv": "data", "d/e/other": "" });
    symlinkSync(at("d/in.csv"), at("soft"));
    symlinkSync(at("d/e"), at("inner"));
    linkSync(at("d/in.csv"), at("hard"));
    const options = { inputs: [at("d/in.csv")] };
    for (const name of [
      "d/in.csv",
      "soft",
      "hard",
      "d/new/../in.csv",
      "inner/../in.csv",
      "inner/../new/../in.csv",
    ]) {
      const path = `${at()}/${name}`;
      await expect(checkOutputFile(path, options)).rejects.toMatchObject(refusal("output-is-input"));
      await expect(writeOutputFile(path, "", options)).rejects.toMatchObject(refusal("output-is-input"));
    }
  });

  it("is checked without a trace", async () => {
    const at = folderWith({ afile: "" });
    await checkOutputFile(at("a/b/x.csv"));
    await expect(checkOutputFile(at("afile/x.csv"))).rejects.toThrow(/a part of the path is a file/);
    await expect(checkOutputFile(at())).rejects.toThrow(/it is a folder/);
    expect(readdirSync(at())).toEqual(["afile"]);
  });

  it("is written through a symbolic link, and into a pipe", async () => {
    const at = folderWith({ "real/x.csv": "old" });
    symlinkSync(at("real/x.csv"), at("soft.csv"));
    await writeOutputFile(at("soft.csv"), "new");
    expect([filesIn(at("real")), setAsideIn(at("real"))]).toEqual([{ "x.csv": "new" }, [{ "x.csv": "old" }]]);
    execFileSync("mkfifo", [at("pipe")]);
    await checkOutputFile(at("pipe"));
    expect(await Promise.all([readFile(at("pipe"), "utf8"), writeOutputFile(at("pipe"), "text")])).toContain(
      "text",
    );
  });
});

it("lists the tables and plugins that are read with a model", async () => {
  const at = folderWith({
    "m/model.yaml": "components:\n  host: { type: template, table: { file: ../host.csv } }\n",
    "plugin.mjs": "",
  });
  const plugins = [at("plugin.mjs"), at("none.mjs")];
  expect(await listModelInputs(at("m/model.yaml"), plugins)).toEqual([at("host.csv"), at("plugin.mjs")]);
  expect(await listModelInputs(at("none.yaml"))).toEqual([]);
});

it.each([
  ["7", 7],
  ["", availableParallelism()],
  ["0", availableParallelism()],
  ["2(x3)", availableParallelism()],
])("takes SLURM_CPUS_PER_TASK=%s as %i threads", (value, threads) => {
  vi.stubEnv("SLURM_CPUS_PER_TASK", value);
  onTestFinished(() => vi.unstubAllEnvs());
  expect(defaultThreads()).toBe(threads);
});
