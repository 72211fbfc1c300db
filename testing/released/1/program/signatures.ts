// Generated from the release's api/ reports, and only compiled. It holds the released declarations, then the checks:
// each function takes what it took and gives what it gave, and an object built to each type is still of that type.
import * as $astro from "@jetts/astro";
import * as $batch from "@jetts/batch";
import * as $data from "@jetts/data";
import * as $data_node from "@jetts/data/node";
import * as $data_tables from "@jetts/data/tables";
import * as $emitters from "@jetts/emitters";
import * as $fit from "@jetts/fit";
import * as $fit_node from "@jetts/fit/node";
import * as $io from "@jetts/io";
import * as $io_node from "@jetts/io/node";
import * as $model from "@jetts/model";
import * as $model_node from "@jetts/model/node";
import * as $params from "@jetts/params";
import * as $plot from "@jetts/plot";
import * as $radiative from "@jetts/radiative";
import * as $report from "@jetts/report";
import * as $templates from "@jetts/templates";
declare function atPath<T>(path: DataPath, action: () => T): T;
declare const BOLTZMANN = 1.380649e-16;
declare function checkCosmology(value: unknown): Cosmology;
declare function checkFields(value: unknown, what: string, allowed?: readonly string[]): Record<string, unknown>;
declare const CMB_TEMPERATURE = 2.7255;
declare function conversionFactor(from: string, to: string): number;
type Cosmology = "Planck13" | "Planck18" | {
    readonly H0: number;
    readonly Om0: number;
} | {
    readonly distance: number;
};
type DataPath = readonly (string | number)[];
declare const DAY = 86400;
declare function describeValue(value: unknown): string;
declare const ELECTRON_CHARGE = 4.803204712570263e-10;
declare const ELECTRON_MASS = 9.1093837015e-28;
declare const ELECTRON_VOLT = 1.602176634e-12;
declare const GRAVITATION = 6.6743e-8;
import JettsError = $astro.JettsError;
declare class ReleasedJettsError extends Error {
    name: string;
    readonly code: string;
    readonly path: DataPath;
    constructor(code: string, message: string, details?: {
        path?: DataPath;
        cause?: unknown;
    });
    static [Symbol.hasInstance](value: unknown): value is JettsError;
}
declare function luminosityDistance(z: number, cosmology?: Cosmology): number;
declare const PARSEC = 3085677581491367400;
declare const PLANCK = 6.62607015e-27;
declare const PROTON_MASS = 1.67262192369e-24;
declare const SOLAR_MASS = 1.988409870698051e+33;
declare const SPEED_OF_LIGHT = 29979245800;
declare const STEFAN_BOLTZMANN = 0.00005670374419;
declare function suggestName(name: string, known: Iterable<string>): string;
declare const THOMSON_CROSS_SECTION = 6.6524587321e-25;
interface BatchOptions extends SourceOptions {
    out: string;
    plugins?: readonly string[];
    reports?: boolean;
    force?: boolean;
    timeout?: number;
    threads?: number;
}
interface BatchProgress {
    name: string;
    fitted: number;
    failed: number;
    skipped: number;
    total: number;
}
interface BatchResult {
    fitted: number;
    failed: number;
    skipped: number;
    pending: number;
    unconverged: string[];
    failures: {
        name: string;
        message: string;
    }[];
    index: string | null;
}
interface BatchSource {
    name: string;
    files: readonly string[];
    options?: SourceOptions;
}
interface BatchSubmission {
    submitted: number;
    skipped: number;
    tasks: number;
    arrayJob: string | null;
    gatherJob: string | null;
    index: string;
    warnings: string[];
}
declare function findSources(paths: readonly string[]): Promise<BatchSource[]>;
declare function gatherBatch(sources: readonly BatchSource[], options: BatchOptions): Promise<BatchResult>;
declare function readManifest(path: string): Promise<BatchSource[]>;
declare function runBatch(sources: readonly BatchSource[], options: RunBatchOptions): Promise<BatchResult>;
interface RunBatchOptions extends BatchOptions {
    shard?: readonly [
        index: number,
        count: number
    ];
    signal?: AbortSignal;
    onProgress?(progress: BatchProgress): void;
}
interface SourceOptions extends Pick<ReadSedOptions, keyof typeof READING>, Omit<PrepareSedOptions, "z">, Pick<AutoModelOptions, Exclude<keyof typeof AUTOMATIC, "emitters" | "ebl">>, Pick<FitOptions, keyof typeof FITTING | keyof typeof RUNNING>, Pick<SampleOptions, keyof typeof SAMPLING> {
    emitters?: string;
    ebl?: string;
    model?: string;
    set?: Readonly<Record<string, number>>;
    freeze?: readonly string[];
    free?: readonly string[];
    sample?: boolean;
}
declare function submitBatch(sources: readonly BatchSource[], options: SubmitBatchOptions): Promise<BatchSubmission>;
interface SubmitBatchOptions extends BatchOptions {
    tasks?: number;
    sbatch?: readonly string[];
    command?: readonly string[];
}
declare const AUTOMATIC: {
    readonly emitters: "text";
    readonly ebl: "text";
    readonly host: "switch";
    readonly external: "switch";
    readonly keepStrays: "switch";
    readonly syncRange: "range";
    readonly comptonRange: "range";
    readonly delta: "number";
    readonly variabilityDays: "number";
    readonly cutoff: "number";
    readonly B: "number or range";
};
declare const FITTING: {
    readonly method: "text";
    readonly simplex: "switch";
    readonly repeats: "number";
    readonly starts: "number";
};
declare const READING: {
    readonly z: "number";
    readonly axisUnit: "text";
    readonly fluxUnit: "text";
    readonly axisScale: "text";
    readonly fluxScale: "text";
    readonly axisColumn: "text";
    readonly fluxColumn: "text";
    readonly errorColumn: "text";
    readonly errorLowColumn: "text";
    readonly errorHighColumn: "text";
    readonly limitColumn: "text";
    readonly datasetColumn: "text";
    readonly startColumn: "text";
    readonly stopColumn: "text";
    readonly frame: "text";
    readonly photonIndex: "number";
    readonly decimal: "text";
    readonly encoding: "text";
};
declare const RUNNING: {
    readonly seed: "number";
    readonly maxEvaluations: "number";
};
declare const SAMPLING: {
    readonly priors: "priors";
    readonly walkers: "number";
    readonly minEss: "number";
    readonly maxRhat: "number";
};
declare const FILE_LIMITS: {
    readonly bytes: 200000000;
    readonly unpackedBytes: 200000000;
    readonly rows: 2000000;
    readonly columns: 10000;
    readonly cells: 25000000;
    readonly yamlItems: 1000000;
    readonly yamlAliases: 100;
    readonly nesting: 64;
};
type FileContent = string | Uint8Array | ArrayBuffer;
declare function mergeSeds(seds: readonly Sed[], options?: {
    name?: string;
    z?: number | null;
}): Sed;
interface OutputColumn {
    name: string;
    unit?: string;
    description?: string;
    values: ArrayLike<Value>;
}
interface OutputTable {
    columns: readonly OutputColumn[];
    meta?: Record<string, unknown>;
}
declare function prepareSed(sed: Sed, options?: PrepareSedOptions): Sed;
interface PrepareSedOptions {
    z?: number | null;
    datasets?: readonly string[];
    excludeDatasets?: readonly string[];
    time?: readonly [
        from: number,
        to: number
    ];
    bin?: number;
    systematics?: number;
    range?: readonly [
        low: number,
        high: number
    ];
}
declare function readSed(content: FileContent, options?: ReadSedOptions): Sed;
interface ReadSedOptions {
    z?: number | null;
    axisUnit?: string;
    fluxUnit?: string;
    axisScale?: "linear" | "log";
    fluxScale?: "linear" | "log";
    axisColumn?: string | number;
    fluxColumn?: string | number;
    errorColumn?: string | number;
    errorLowColumn?: string | number;
    errorHighColumn?: string | number;
    limitColumn?: string | number;
    datasetColumn?: string | number;
    startColumn?: string | number;
    stopColumn?: string | number;
    frame?: "observer" | "rest";
    photonIndex?: number;
    decimal?: "point" | "comma";
    encoding?: string;
    defaultDataset?: string;
}
import Sed = $data.Sed;
declare class ReleasedSed implements SedData {
    readonly name: string;
    readonly z: number | null;
    readonly simulated: boolean;
    readonly warnings: readonly string[];
    readonly points: readonly SedPoint[];
    constructor(data: SedInput);
    get length(): number;
    get datasets(): string[];
    toData(): SedData;
    with(labels: Partial<Pick<SedData, "name" | "z" | "simulated">>): Sed;
    bin(width: number): Sed;
    addSystematics(share: number, where?: {
        range?: Span;
        datasets?: readonly string[];
    }): Sed;
    repairErrors(): Sed;
    filter(keep: (point: SedPoint, index: number) => boolean): Sed;
    filterFrequency(range: Span, { exclude }?: {
        exclude?: boolean;
    }): Sed;
    filterTime(span: Span, { exclude }?: {
        exclude?: boolean;
    }): Sed;
    filterDatasets(names: readonly string[], { exclude }?: {
        exclude?: boolean;
    }): Sed;
}
interface SedData {
    name: string;
    z: number | null;
    simulated: boolean;
    warnings: readonly string[];
    points: readonly SedPoint[];
}
type SedFormat = "jetset" | "gammapy" | "csv";
type SedInput = Partial<Omit<SedData, "points">> & {
    points: readonly SedPointInput[];
};
interface SedPoint {
    readonly nu: number;
    readonly nuFnu: number;
    readonly errorLow: number;
    readonly errorHigh: number;
    readonly limit: null | "upper" | "lower";
    readonly dataset: string;
    readonly start: number | null;
    readonly stop: number | null;
}
type SedPointInput = Pick<SedPoint, "nu" | "nuFnu"> & Partial<SedPoint>;
type TableFormat = "csv" | "ecsv";
declare function writeSed(sed: Sed, options?: {
    format?: SedFormat;
}): string;
declare function writeTable(table: OutputTable, options?: {
    format?: TableFormat;
}): string;
declare function readFileBytes(path: string): Promise<Uint8Array>;
declare function readSedFiles(paths: string | readonly string[], options?: ReadSedOptions): Promise<Sed>;
declare function writeFileAtomic(path: string, content: string | Uint8Array): Promise<void>;
declare function columnNumbers(table: Table, column: TableColumn): Float64Array;
interface DecodedText {
    text: string;
    warnings: string[];
}
declare function decodeText(content: FileContent, options?: {
    encoding?: string;
}): DecodedText;
declare function findColumn(table: Table, ...names: string[]): TableColumn | undefined;
interface FitsUnit {
    name: string;
    header: Map<string, unknown>;
    table?: Table;
    image?: {
        shape: number[];
        values: Float64Array;
    };
}
declare function isEcsv(text: string): boolean;
declare function isFits(bytes: Uint8Array): boolean;
interface ParsedYaml {
    value: unknown;
    lineOf(path: DataPath): number | undefined;
}
declare function parseNumber(text: string): number | undefined;
declare function parseYaml(text: string): ParsedYaml;
declare function readEcsv(text: string): Table;
declare function readFits(bytes: Uint8Array): FitsUnit[];
interface Table {
    columns: TableColumn[];
    length: number;
    meta: Map<string, unknown>;
    lines?: number[];
    places?: "line" | "row";
    warnings: string[];
}
interface TableColumn {
    name: string;
    unit: string;
    width: number;
    values: Float64Array | string[];
}
declare function unpackContent(content: FileContent): string | Uint8Array;
type Span = readonly [
    low: number,
    high: number
];
type Value = number | string | boolean | null;
declare const bkn: Emitters<"gamma_break" | "p" | "p_1">;
declare const builtInEmitters: readonly Emitters[];
declare function checkEmitters(emitters: Emitters): void;
declare function defineEmitters<Name extends string>(declaration: EmittersDeclaration<Name>): Emitters<Name>;
interface Emitters<Name extends string = string> {
    readonly kind: "emitters";
    readonly name: string;
    readonly description: string;
    readonly particle: "electron";
    readonly parameters: Readonly<Record<Name, ParameterDeclaration>>;
    readonly defaults: Readonly<EmittersDefaults>;
    readonly spec: EmittersSpec;
    shape(gamma: number, values: ShapeValues<Name>): number;
    logShape(values: ShapeValues<Name>): LogShape;
    kinks(values: ShapeValues<Name>): readonly number[];
}
interface EmittersDeclaration<Name extends string = string> {
    name: string;
    description?: string;
    parameters: Record<Name, ParameterDeclaration>;
    defaults?: EmittersDefaults;
    shape?(gamma: number, values: ShapeValues<NoInfer<Name>>): number;
    logShape?(values: ShapeValues<NoInfer<Name>>): LogShape;
    kinks?(values: ShapeValues<NoInfer<Name>>): readonly number[];
}
interface EmittersDefaults {
    gmin?: number;
    gmax?: number;
    N?: number;
}
interface EmittersFormula<Name extends string = string> {
    name?: string;
    formula: string;
    parameters: Record<Name, ParameterDeclaration>;
    kinks?: readonly string[];
}
declare function emittersFromSpec(spec: unknown, find: (name: string) => Emitters): Emitters;
type EmittersSpec = string | ({
    type: "table";
} & EmittersTable) | ({
    type: "formula";
} & EmittersFormula);
interface EmittersTable {
    name?: string;
    gamma: ArrayLike<number>;
    density: ArrayLike<number>;
}
declare function formulaEmitters<Name extends string>(source: EmittersFormula<Name>): Emitters<Name>;
type LogShape = (lnGamma: number, gamma: number) => number;
declare const lp: Emitters<"gamma0_log_parab" | "s" | "r">;
declare const lpep: Emitters<"gamma_p" | "r">;
declare const lppl: Emitters<"gamma0_log_parab" | "s" | "r">;
declare const pl: Emitters<"p">;
declare const plc: Emitters<"gamma_cut" | "p">;
type ShapeValues<Name extends string = string> = Readonly<Record<Name, number>>;
declare const superexp: Emitters<"gamma_cut" | "p" | "a">;
declare function tabulatedEmitters(table: EmittersTable): Emitters<never>;
declare const AUTO_DEFAULTS: {
    readonly bin: number;
    readonly systematics: number;
    readonly range: FrequencyRange;
    readonly emitters: string;
};
declare function autoFit(data: Sed, options?: AutoFitOptions): AutoFit;
interface AutoFit extends AutoModel {
    result: FitResult;
    suggestions: string[];
}
interface AutoFitOptions extends AutoModelOptions, FitOptions {
}
declare function autoModel(sed: Sed, options?: AutoModelOptions): AutoModel;
interface AutoModel {
    model: Model;
    sed: Sed;
    settings: AutoSettings;
    shape: SedShape;
    prefit: Prefit;
    warnings: string[];
}
interface AutoModelOptions extends Omit<PrefitOptions, "jet"> {
    bin?: number;
    systematics?: number;
    range?: FrequencyRange;
    emitters?: string | Emitters;
    ebl?: string | EblModel | EblTable;
    host?: boolean;
    external?: boolean;
    keepStrays?: boolean;
    plugins?: Plugins;
}
interface AutoSettings {
    bin: number;
    systematics: number;
    range: FrequencyRange;
    z: number;
    zAssumed: boolean;
    emitters: string;
    ebl: string | null;
    host: boolean;
    external: boolean;
}
declare function bestDraw({ parameters }: Pick<Posterior, "parameters">): Record<string, number>;
interface BumpFit {
    nuPeak: number;
    nuFnuPeak: number;
    curve: ShapeCurve;
}
interface Chain {
    walkers: number;
    length: number;
    firstStep: number;
    thin: number;
    values: Record<string, Float64Array>;
    chi2: Float64Array;
}
interface Contour {
    level: number;
    deltaChi2: number;
    x: number[];
    y: number[];
    clipped: boolean;
}
interface ContourOptions extends IntervalControls {
    levels?: readonly number[];
    points?: number;
}
declare function contourParameters(model: Model, sed: Sed, result: FitResult, names: readonly [
    string,
    string
], options?: ContourOptions): Contours;
interface Contours {
    names: [
        string,
        string
    ];
    units: [
        string,
        string
    ];
    scales: [
        "linear" | "log",
        "linear" | "log"
    ];
    best: [
        number,
        number
    ];
    contours: Contour[];
    evaluations: number;
    warnings: string[];
}
interface Covariance {
    names: string[];
    matrix: (number | null)[][];
    correlation: (number | null)[][];
    source: "jacobian" | "hesse";
    state: Record<string, unknown>;
}
declare function credibleBand(model: Model, posterior: Posterior, nu: ArrayLike<number>, { level, draws }?: CredibleBandOptions): CredibleBand;
interface CredibleBand {
    nu: Float64Array;
    low: Float64Array;
    median: Float64Array;
    high: Float64Array;
    level: number;
}
interface CredibleBandOptions {
    level?: number;
    draws?: number;
}
declare function dropStrays(sed: Sed): Sed;
declare function errorBand(model: Model, result: FitResult, nu: ArrayLike<number>): ErrorBand;
interface ErrorBand {
    nu: Float64Array;
    best: Float64Array;
    low: Float64Array;
    high: Float64Array;
}
interface Estimate {
    value: number;
    error: number | null;
    scatterError: number | null;
}
declare function fit(model: Model, sed: Sed, options?: FitOptions): FitResult;
type FitMethod = "lm" | "migrad";
interface FitOptions {
    range?: FrequencyRange;
    method?: FitMethod;
    simplex?: boolean;
    repeats?: number;
    starts?: number;
    seed?: number;
    maxEvaluations?: number;
    signal?: AbortSignal;
    onProgress?: (progress: FitProgress) => void;
}
interface FitProgress {
    stage: "search" | "errors";
    start: number;
    starts: number;
    evaluations: number;
    chi2: number;
}
interface FitResult extends Goodness {
    method: FitMethod;
    converged: boolean;
    message: string;
    startChi2: number;
    range: [
        number,
        number
    ];
    evaluations: number;
    seconds: number;
    parameters: Record<string, FittedParameter>;
    errorsValid: boolean;
    degenerate: string[][];
    covariance: Covariance | null;
    warnings: string[];
}
interface FittedParameter {
    value: number;
    error: number | null;
    start: number;
    unit: string;
    status: "free" | "frozen" | "linked" | "derived";
    scale: "linear" | "log";
    unconstrained: boolean;
    atBound: "lower" | "upper" | null;
    range: [
        number | null,
        number | null
    ] | null;
    expression?: string;
    link?: string;
}
type FrequencyRange = readonly [
    number,
    number
];
interface Goodness {
    chi2: number;
    points: number;
    dof: number;
    probability: number | null;
    residuals: Residual[];
}
declare function goodnessOfFit(model: Model, sed: Sed, options?: {
    range?: FrequencyRange;
}): Goodness;
type IndexBand = "radio" | "radio_mm" | "mm_IR" | "IR_Opt" | "Opt_UV" | "BBB" | "UV_X" | "X" | "Fermi" | "TeV";
interface InstrumentBand {
    dataset: string;
    range: readonly [
        number,
        number
    ];
    points: number;
    relativeError: number;
    sensitivity?: number;
}
declare function parsePrior(text: string): Prior;
interface PeakFit {
    Ep: Estimate;
    Sp: Estimate;
    b: Estimate;
    c: Estimate;
    logRange: [
        number,
        number
    ];
    points: number;
    chi2: number;
    dof: number;
    logNuMin: number;
    logNuMax: number;
    bracketed: boolean;
    curve: ShapeCurve;
}
interface Posterior {
    converged: boolean;
    message: string;
    warnings: string[];
    parameters: Record<string, PosteriorParameter>;
    chain: Chain;
    chi2: number;
    points: number;
    seed: number;
    steps: number;
    evaluations: number;
    acceptance: number;
    seconds: number;
    checkpoint: SampleCheckpoint;
}
interface PosteriorParameter {
    unit: string;
    scale: "linear" | "log";
    status: "free" | "linked" | "derived";
    prior: Prior | null;
    q025: number;
    q16: number;
    q50: number;
    q84: number;
    q975: number;
    best: number;
    ess: number;
    rhat: number;
}
interface Prefit {
    shape: SedShape;
    values: Record<string, number>;
    fallbacks: string[];
}
declare function prefitModel(model: Model, sed: Sed, options?: PrefitOptions): Prefit;
interface PrefitOptions extends Assumptions, Pick<ShapeOptions, "syncRange" | "comptonRange"> {
    jet?: string;
}
type Prior = {
    type: "flat" | "log-flat";
    range?: readonly [
        number,
        number
    ];
} | {
    type: "gaussian";
    mean: number;
    sigma: number;
    range?: readonly [
        number,
        number
    ];
};
interface Profile {
    name: string;
    unit: string;
    scale: "linear" | "log";
    best: number;
    sigma: number;
    low: number | null;
    high: number | null;
    values: number[];
    deltaChi2: number[];
    evaluations: number;
    warnings: string[];
}
interface ProfileOptions extends IntervalControls {
    sigma?: number;
    points?: number;
}
declare function profileParameter(model: Model, sed: Sed, result: FitResult, name: string, options?: ProfileOptions): Profile;
interface Residual {
    nu: number;
    nuFnu: number;
    model: number;
    residual: number;
    limit: "upper" | "lower" | null;
    dataset: string;
}
declare function sample(model: Model, sed: Sed, options?: SampleOptions): Posterior;
interface SampleCheckpoint {
    version: number;
    seed: number;
    walkers: number;
    steps: number;
    evaluations: number;
    state: Record<string, unknown>;
}
interface SampleOptions {
    range?: readonly [
        number,
        number
    ];
    priors?: Readonly<Record<string, Prior>>;
    seed?: number;
    walkers?: number;
    minEss?: number;
    maxRhat?: number;
    maxEvaluations?: number;
    resume?: SampleCheckpoint;
    signal?: AbortSignal;
    onProgress?(progress: SampleProgress): void;
    onCheckpoint?(checkpoint: SampleCheckpoint): void;
    checkpointSeconds?: number;
}
interface SampleProgress {
    stage: "warm-up" | "sampling";
    steps: number;
    evaluations: number;
    ess: number | null;
    rhat: number | null;
    fraction: number;
}
interface SedShape {
    z: number | null;
    sourceClass: SourceClass | null;
    indices: Partial<Record<IndexBand, SpectralIndex>>;
    synchrotronPeak: PeakFit | null;
    comptonPeak: PeakFit | null;
    host: BumpFit | null;
    disk: BumpFit | null;
    warnings: string[];
}
interface ShapeCurve {
    nu: number[];
    nuFnu: number[];
}
interface ShapeOptions {
    syncRange?: readonly [
        number,
        number
    ];
    comptonRange?: readonly [
        number,
        number
    ];
    host?: boolean;
    disk?: boolean;
}
declare function shapeSed(sed: Sed, options?: ShapeOptions): SedShape;
interface SimulateOptions {
    seed?: number;
    name?: string;
    bands?: readonly InstrumentBand[];
    nu?: ArrayLike<number>;
    relativeError?: number;
    noise?: boolean;
}
declare function simulateSed(model: Model, options?: SimulateOptions): Sed;
type SourceClass = "LSP" | "ISP" | "HSP";
interface SpectralIndex {
    value: number;
    error: number;
    scatterError: number;
    alpha: number;
    logRange: [
        number,
        number
    ];
    points: number;
    curve: ShapeCurve;
}
declare function suggestImprovements(model: Model, sed: Sed, options?: {
    range?: FrequencyRange;
}): string[];
declare function writeChain({ chain, parameters, seed, converged }: Posterior, options?: {
    format?: TableFormat;
}): string;
declare function sampleOnThreads(model: Model, sed: Sed, options?: SampleOnThreadsOptions): Promise<Posterior>;
interface SampleOnThreadsOptions extends SampleOptions {
    threads?: number;
    plugins?: readonly string[];
}
interface Assumptions {
    delta?: number;
    B?: number | readonly [
        number,
        number
    ];
    variabilityDays?: number;
    cutoff?: number;
}
interface IntervalControls {
    signal?: AbortSignal;
    onProgress?: (progress: {
        evaluations: number;
    }) => void;
}
declare function buildModel(spec: unknown, { plugins }?: BuildModelOptions): Model;
interface BuildModelOptions {
    readonly plugins?: Plugins;
}
declare function loadArchive(content: string | Uint8Array | ArrayBuffer, options?: LoadModelOptions): ModelArchive;
declare function loadModel(content: string | Uint8Array | ArrayBuffer, options?: LoadModelOptions): Model;
interface LoadModelOptions extends BuildModelOptions {
    readonly file?: string;
}
interface ModelArchive {
    model: Model;
    data: Sed | undefined;
    attachments: Record<string, unknown>;
    warnings: string[];
}
type ModelFormat = (typeof FORMATS)[number];
declare function readEblTable(content: string | Uint8Array | ArrayBuffer, options?: ReadEblTableOptions): EblTable;
interface ReadEblTableOptions {
    readonly name?: string;
    readonly energyUnit?: string;
    readonly file?: string;
}
declare function readSpectrumTable(content: string | Uint8Array | ArrayBuffer, { file, ...options }?: ReadSpectrumTableOptions): SpectrumTable;
interface ReadSpectrumTableOptions extends Pick<ReadSedOptions, (typeof SPECTRUM_OPTIONS)[number]> {
    readonly file?: string;
}
declare function saveModel(model: Model, options?: SaveModelOptions & {
    format?: "jetts";
}): Uint8Array;
declare function saveModel(model: Model, options: {
    format: "yaml" | "json";
}): string;
declare function saveModel(model: Model, options: SaveModelOptions): Uint8Array | string;
interface SaveModelOptions {
    readonly format?: ModelFormat;
    readonly data?: Sed;
    readonly attachments?: Readonly<Record<string, unknown>>;
}
declare function loadArchiveFile(path: string, options?: BuildModelOptions): Promise<ModelArchive>;
declare function loadModelFile(path: string, options?: BuildModelOptions): Promise<Model>;
declare function readEblTableFile(path: string, options?: ReadEblTableOptions): Promise<EblTable>;
declare function readSpectrumTableFile(path: string, options?: ReadSpectrumTableOptions): Promise<SpectrumTable>;
declare function saveModelFile(path: string, model: Model, options?: SaveModelOptions): Promise<void>;
declare const FORMATS: readonly [
    "jetts",
    "yaml",
    "json"
];
declare const SPECTRUM_OPTIONS: readonly [
    "axisColumn",
    "axisUnit",
    "axisScale",
    "fluxColumn",
    "fluxUnit",
    "fluxScale",
    "decimal",
    "encoding"
];
declare function assembleModel(spec: unknown, plugins: Plugins): Model;
import Catalog = $model.Catalog;
declare class ReleasedCatalog {
    constructor(plugins: Plugins);
    find<T extends Definition>(kind: T["kind"], name: unknown): T;
    list<T extends Definition>(kind: T["kind"]): T[];
}
declare function checkFrequencies(nu: ArrayLike<number>): Float64Array;
import Component = $model.Component;
declare abstract class ReleasedComponent<Name extends string = string> extends ParameterGroup<Name> {
    abstract readonly type: string;
    abstract readonly effect: "emission" | "absorption";
    abstract compute(nu: Float64Array, out: Float64Array): void;
    computeParts(_nu: Float64Array): Record<string, Float64Array>;
    options(): Record<string, unknown>;
    evaluate(nu: ArrayLike<number>): Float64Array;
    evaluateParts(nu: ArrayLike<number>): Record<string, Float64Array>;
}
interface ComponentDefinition extends Definition {
    readonly kind: "component";
    readonly options: readonly string[];
    readonly create: (name: string, options: Record<string, unknown>, catalog: Catalog) => Component;
}
interface ComponentSpec extends ParameterGroupSpec {
    type: string;
    [option: string]: unknown;
}
declare function defineComponent(definition: {
    name: string;
    options?: readonly string[];
    create: ComponentDefinition["create"];
}): ComponentDefinition;
interface Definition {
    readonly kind: string;
    readonly name: string;
    readonly aliases?: readonly string[];
}
declare function frequencyGrid(low: number, high: number, count: number): Float64Array;
import Model = $model.Model;
declare class ReleasedModel extends ParameterGraph {
    name: string | undefined;
    readonly components: readonly Component[];
    constructor(components: readonly Component[], expression?: string, options?: {
        name?: string;
    });
    get expression(): string;
    set expression(text: string);
    component(name: string): Component;
    evaluate(nu: ArrayLike<number>, out?: Float64Array): Float64Array;
    evaluateComponents(nu: ArrayLike<number>): Record<string, Float64Array>;
    toSpec(): ModelSpec;
}
interface ModelSpec {
    name?: string;
    components: Record<string, ComponentSpec>;
    expression?: string;
}
type Plugins = readonly (Definition | object)[];
declare function loadPlugins(specifiers: readonly string[]): Promise<Plugins>;
declare function resolvePlugin(specifier: string): string;
declare function checkDeclaration(name: string, declaration: ParameterDeclaration): void;
interface CompiledExpression {
    readonly names: readonly string[];
    readonly tree: ExpressionNode;
    readonly evaluate: (values: ArrayLike<number>) => number;
}
declare function compileExpression(text: string, knownNames: Iterable<string>): CompiledExpression;
declare function createSetter(parameters: readonly Parameter[]): (values: ArrayLike<number>) => boolean;
declare function defineFormula({ name, compute }: {
    name: string;
    compute: FormulaFunction;
}): Formula;
type ExpressionNode = {
    readonly kind: "number";
    readonly value: number;
} | {
    readonly kind: "name";
    readonly name: string;
} | {
    readonly kind: "call";
    readonly name: string;
    readonly args: readonly ExpressionNode[];
};
interface Formula {
    readonly kind: "formula";
    readonly name: string;
    readonly compute: FormulaFunction;
}
type FormulaFunction = (values: Readonly<Record<string, number>>) => number;
import Parameter = $params.Parameter;
declare class ReleasedParameter {
    readonly name: string;
    readonly fullName: string;
    readonly unit: string;
    readonly description: string;
    readonly isUserDefined: boolean;
    readonly declaration: Readonly<ParameterDeclaration>;
    constructor(home: Home, name: string, declaration: ParameterDeclaration, isUserDefined: boolean);
    get value(): number;
    set value(value: number);
    get min(): number;
    get max(): number;
    get frozen(): boolean;
    set frozen(frozen: boolean);
    get free(): boolean;
    get scale(): Scale;
    set scale(scale: Scale);
    get fitRange(): readonly [
        number,
        number
    ] | undefined;
    set fitRange(fitRange: readonly [
        number,
        number
    ] | undefined);
    get role(): ParameterRole;
    get master(): Parameter | undefined;
    get expression(): string | undefined;
    get formula(): Formula | undefined;
    get inputs(): Parameter[];
    get dependents(): Parameter[];
    configure(settings: ParameterSettings): this;
    link(master: Parameter | string): this;
    derive(formula: string | Formula | FormulaFunction): this;
    resetDependency(): this;
}
interface ParameterDeclaration extends ParameterSettings {
    value: number;
    unit?: string;
    description?: string;
}
import ParameterGraph = $params.ParameterGraph;
declare class ReleasedParameterGraph extends ParameterCollection {
    constructor(groups: readonly ParameterGroup[]);
    parameter(name: string): Parameter;
    listParameters(): Parameter[];
}
import ParameterGroup = $params.ParameterGroup;
declare class ReleasedParameterGroup<Name extends string = string> extends ParameterCollection {
    readonly name: string;
    readonly parameters: {
        readonly [Key in Name]: Parameter;
    };
    constructor(name: string, declarations: {
        readonly [Key in Name]: ParameterDeclaration;
    });
    parameter(name: string): Parameter;
    listParameters(): Parameter[];
    addParameter(name: string, declaration: ParameterDeclaration): Parameter;
    removeParameter(name: string): this;
}
interface ParameterGroupSpec {
    userParameters?: Record<string, number | ParameterSpec>;
    parameters?: Record<string, number | ParameterSpec>;
}
type ParameterRole = "independent" | "linked" | "derived";
interface ParameterRow {
    name: string;
    description: string;
    value: number;
    unit: string;
    min: number | null;
    max: number | null;
    frozen: boolean;
    scale: Scale;
    fitRange: readonly [
        number,
        number
    ] | null;
    role: ParameterRole;
    isMaster: boolean;
    isUserDefined: boolean;
    inputs: string[];
    dependents: string[];
    link?: string;
    expression?: string;
}
interface ParameterScan {
    input: Parameter;
    target: Parameter;
    x: Float64Array;
    y: Float64Array;
    warnings: string[];
}
interface ParameterSettings {
    value?: number;
    min?: number;
    max?: number;
    frozen?: boolean;
    scale?: Scale;
    fitRange?: readonly [
        number,
        number
    ];
}
interface ParameterSpec extends Partial<Omit<ParameterDeclaration, "fitRange">> {
    fitRange?: readonly [
        number,
        number
    ] | null;
    expression?: string;
    link?: string;
    formula?: string;
}
declare function restoreParameters(groups: readonly ParameterGroup[], specs: Readonly<Record<string, ParameterGroupSpec>>, findFormula: (name: string) => Formula): void;
declare function saveParameters(groups: readonly ParameterGroup[]): Record<string, ParameterGroupSpec>;
type Scale = "linear" | "log";
declare function scanParameter(target: Parameter, input: Parameter, values?: ArrayLike<number>): ParameterScan;
declare abstract class ParameterCollection {
    abstract parameter(name: string): Parameter;
    abstract listParameters(): Parameter[];
    freeParameters(): Parameter[];
    setValues(values: Readonly<Record<string, number>>): this;
    resetDependencies(): this;
    parameterTable(): ParameterRow[];
}
declare class Cell<Owner> {
    readonly owner: Owner;
    value: number;
    min: number;
    max: number;
    rule: Rule<Owner> | undefined;
    readonly dependents: Set<Cell<Owner>>;
    revision: number;
    constructor(owner: Owner, value: number, min: number, max: number);
    accepts(value: number): boolean;
    rewire(rule: Rule<Owner> | undefined): void;
}
interface Home {
    readonly name: string;
    readonly scope: () => Scope<Parameter>;
}
interface Rule<Owner> {
    readonly inputs: readonly Cell<Owner>[];
    readonly compute: () => number;
}
type Scope<Owner> = ReadonlyMap<string, Cell<Owner>>;
interface ContourPlot extends PlotOptions {
    x: PlotAxis;
    y: PlotAxis;
    contours: readonly {
        name: string;
        x: ArrayLike<number>;
        y: ArrayLike<number>;
    }[];
    best?: {
        x: number;
        y: number;
    };
}
interface CornerPlot extends PlotOptions {
    variables: readonly {
        label: string;
        values: ArrayLike<number>;
        scale?: "linear" | "log";
    }[];
}
declare function createSedFrame(plot: SedPlot): SedFrame;
interface LinePlot extends PlotOptions {
    x: PlotAxis;
    y: PlotAxis;
    lines: readonly {
        name?: string;
        x: ArrayLike<number>;
        y: ArrayLike<number>;
    }[];
    marker?: {
        x: number;
        y: number;
        name?: string;
    };
}
interface PlotAxis {
    label: string;
    scale?: "linear" | "log";
    range?: PlotRange;
}
interface PlotBand {
    name: string;
    nu: ArrayLike<number>;
    low: ArrayLike<number>;
    high: ArrayLike<number>;
}
interface PlotBox {
    left: number;
    top: number;
    width: number;
    height: number;
}
declare function plotContours(plot: ContourPlot): string;
declare function plotCorner(plot: CornerPlot): string;
interface PlotCurve {
    name: string;
    nu: ArrayLike<number>;
    nuFnu: ArrayLike<number>;
    role?: "total" | "component" | "reference";
}
declare function plotCurveKeys(curves: readonly Pick<PlotCurve, "role">[], theme?: PlotTheme): string[];
interface PlotDataset {
    name: string;
    nu: ArrayLike<number>;
    nuFnu: ArrayLike<number>;
    errorLow?: ArrayLike<number>;
    errorHigh?: ArrayLike<number>;
    limit?: ArrayLike<"upper" | "lower" | null>;
    style?: number;
}
declare function plotLines(plot: LinePlot): string;
declare function plotMarker(style: number, theme?: PlotTheme): string;
interface PlotOptions {
    width?: number;
    height?: number;
    theme?: PlotTheme;
    title?: string;
    description?: string;
    legend?: boolean;
}
interface PlotPeak {
    name: string;
    nu: number;
    nuFnu: number;
    curve: {
        nu: ArrayLike<number>;
        nuFnu: ArrayLike<number>;
    };
}
interface PlotPoint {
    dataset: number;
    index: number;
    x: number;
    y: number;
}
interface PlotProfile {
    label: string;
    values: ArrayLike<number>;
    deltaChi2: ArrayLike<number>;
    scale?: "linear" | "log";
    best?: number;
    interval?: PlotRange;
}
declare function plotProfiles(plot: ProfilePlot): string;
type PlotRange = readonly [
    number,
    number
];
declare function plotSed(plot: SedPlot): string;
declare function plotShape(plot: ShapePlot): string;
type PlotTheme = "light" | "dark" | "auto";
declare function plotTraces(plot: TracePlot): string;
interface ProfilePlot extends PlotOptions {
    profiles: readonly PlotProfile[];
}
interface RoundedMeasurement {
    value: string;
    errors?: {
        low: string;
        high: string;
    };
    power: number;
}
declare function roundMeasurement(value: number, errorLow?: number, errorHigh?: number | undefined): RoundedMeasurement;
interface SedFrame {
    width: number;
    height: number;
    panel: PlotBox;
    residualPanel: PlotBox | undefined;
    nuRange: PlotRange;
    fluxRange: PlotRange;
    residualRange: PlotRange | undefined;
    toX(nu: number): number;
    toY(nuFnu: number): number;
    toNu(x: number): number;
    toFlux(y: number): number;
    drawAxes(): string;
    drawModel(curves: readonly PlotCurve[], band?: PlotBand): string;
    drawData(): string;
    drawResiduals(residuals: readonly ArrayLike<number>[]): string;
    findPoint(x: number, y: number, radius?: number): PlotPoint | undefined;
    toSvg(...layers: string[]): string;
}
interface SedPlot extends PlotOptions {
    datasets?: readonly PlotDataset[];
    curves?: readonly PlotCurve[];
    band?: PlotBand;
    residuals?: readonly ArrayLike<number>[];
    fitRange?: PlotRange;
    nuRange?: PlotRange;
    fluxRange?: PlotRange;
    residualRange?: PlotRange;
}
interface ShapePlot extends PlotOptions {
    datasets: readonly PlotDataset[];
    indices?: readonly Omit<PlotCurve, "role">[];
    peaks?: readonly PlotPeak[];
}
interface TracePlot extends PlotOptions {
    variables: readonly {
        label: string;
        walkers: readonly ArrayLike<number>[];
        scale?: "linear" | "log";
    }[];
    thin?: number;
    firstStep?: number;
}
type Beaming = "delta" | "bulk_theta";
declare const blr: PhotonField<BlrName, {
    spectrum: readonly [
        "disk",
        "lyman-alpha"
    ];
}>;
declare const builtInFields: readonly PhotonField[];
declare const cmb: PhotonField<never, Record<never, never>>;
declare function definePhotonField<Name extends string, const Choices extends FieldChoices = Record<never, never>>(declaration: Pick<PhotonField<Name, Choices>, "name" | "label" | "create"> & {
    description?: string;
    choices?: Choices;
}): PhotonField<Name, Choices>;
declare const disk: PhotonField<DiskName, {
    spectrum: readonly [
        "BB",
        "MultiBB"
    ];
}>;
declare function electronSpectrum(jet: Jet, points?: number): ElectronSpectrum;
interface ElectronSpectrum {
    gamma: Float64Array;
    density: Float64Array;
}
declare function energetics(jet: Jet): EnergeticsEntry[];
interface EnergeticsEntry {
    name: string;
    group: "Blob" | "Energy densities" | "Luminosities" | "Jet powers";
    description: string;
    value: number | null;
    unit: string;
}
type FieldChoices = Readonly<Record<string, readonly string[]>>;
type FieldOption = PhotonField | {
    readonly type: PhotonField;
    readonly [option: string]: string | PhotonField;
};
interface FieldSetting {
    readonly name: string;
    readonly options: Readonly<Record<string, string>>;
}
import Jet = $radiative.Jet;
declare class ReleasedJet<const Options extends JetOptions = JetOptions> extends Component<JetParameterName<Options>> {
    readonly type = "jet";
    readonly effect = "emission";
    readonly emitters: Emitters;
    readonly beaming: Beaming;
    readonly cosmology: Cosmology;
    readonly fields: readonly FieldSetting[];
    readonly partNames: readonly string[];
    constructor(options: Options);
    get doppler(): number;
    get bulkFactor(): number;
    get distance(): number;
    isEnabled(part: string): boolean;
    setEnabled(part: string, enabled: boolean): this;
    evaluatePart(part: string, nu: ArrayLike<number>): Float64Array;
    electronDensity(gamma: ArrayLike<number>): Float64Array;
    compute(nu: Float64Array, out: Float64Array): void;
    computeParts(nu: Float64Array): Record<string, Float64Array>;
    options(): Record<string, unknown>;
}
interface JetOptions {
    readonly name?: string;
    readonly emitters: Emitters;
    readonly beaming?: Beaming;
    readonly cosmology?: Cosmology;
    readonly fields?: readonly FieldOption[];
    readonly off?: readonly string[];
    readonly parameters?: Readonly<Record<string, number>>;
}
type JetParameterName<Options extends JetOptions> = BlobName | (keyof Options["emitters"]["parameters"] & string) | (Options extends {
    beaming: "bulk_theta";
} ? "BulkFactor" | "theta" : "beam_obj") | (Options extends {
    fields: readonly (infer Option)[];
} ? FieldName<Option> : never);
declare function makeConical(jet: Jet, options?: {
    theta_open?: number;
    keep?: "R" | "R_H";
}): void;
interface ObservedFlux {
    nu: number;
    nuFnu: number;
    part?: string;
}
interface PhotonField<Name extends string = string, Choices extends FieldChoices = FieldChoices> {
    readonly kind: "field";
    readonly name: string;
    readonly label: string;
    readonly description: string;
    readonly choices: Choices;
    create(options: {
        readonly [Key in keyof Choices]: Choices[Key][number];
    }, fields: readonly FieldSetting[]): PhotonSource<Name>;
}
interface PhotonSource<Name extends string = string> {
    readonly parameters: {
        readonly [Key in Name]?: ParameterDeclaration;
    };
    readonly reads?: readonly ("R_H" | "z_cosm")[];
    illuminate(values: Readonly<Record<NoInfer<Name> | "R_H" | "z_cosm", number>>, sky: Sky): void;
    shine?(values: Readonly<Record<NoInfer<Name> | "R_H" | "z_cosm", number>>, cosTheta: number): (nu: number) => number;
}
type PhotonSpectrum = readonly ({
    readonly temperature: number;
    readonly share: number;
} | {
    readonly frequency: number;
    readonly share: number;
})[];
declare const radiativeDefinitions: readonly Definition[];
declare function setDensityFromFlux(jet: Jet, flux: ObservedFlux): number;
declare function setEquipartitionField(jet: Jet, options?: {
    ratio?: number;
} & Partial<ObservedFlux>): number;
interface Sky {
    addRing(versine: number, energyDensity: number, spectrum: PhotonSpectrum, azimuths?: number): void;
}
declare function tieRadiiToDisk(jet: Jet): void;
declare function tieSizeToVariability(jet: Jet, options?: {
    t_var?: number;
}): void;
declare const torus: PhotonField<TorusName, {
    geometry: readonly [
        "shell",
        "ring"
    ];
}>;
type BlobName = "R" | "R_H" | "B" | "NH_cold_to_rel_e" | "z_cosm" | "gmin" | "gmax" | "N";
type BlrName = DiskName | "tau_BLR" | "R_BLR_in" | "R_BLR_out";
type DiskName = "L_Disk" | "T_Disk" | "M_BH" | "accr_eff" | "R_inner_Sw" | "R_ext_Sw";
type FieldName<Option> = Option extends {
    type: infer Field;
} ? FieldName<Field> : Option extends PhotonField<infer Name, infer _Choices> ? Name : never;
type TorusName = "L_Disk" | "tau_DT" | "T_DT" | "R_DT";
interface Analysis {
    model?: Model;
    sed?: Sed;
    fit?: FitResult;
    posterior?: Posterior;
    shape?: SedShape;
    profiles?: readonly Profile[];
    contours?: readonly Contours[];
    range?: FrequencyRange;
    title?: string;
    preparation?: readonly string[];
    notes?: readonly string[];
    suggestions?: readonly string[];
    warnings?: readonly string[];
    modelText?: string;
}
declare function drawContour({ names, units, scales, best, contours }: Contours, options?: PlotOptions): string;
declare function drawCorner(posterior: Posterior, { parameters, ...options }?: PosteriorFigureOptions): string;
declare function drawElectrons(jets: Jet | readonly Jet[], options?: PlotOptions): string;
declare function drawProfiles(profiles: readonly Profile[], options?: PlotOptions): string;
declare function drawScan(model: ParameterGraph, target: string, input: string, { values, ...options }?: PlotOptions & {
    values?: ArrayLike<number>;
}): string;
declare function drawSed(analysis: Analysis, options?: PlotOptions & Pick<SedPlot, "nuRange" | "fluxRange" | "residualRange">): string;
declare function drawShape(sed: Sed, shape: SedShape, options?: PlotOptions): string;
declare function drawTraces(posterior: Posterior, { parameters, ...options }?: PosteriorFigureOptions): string;
declare function formatMeasurement(value: number, error?: number | null, errorHigh?: number | null | undefined): string;
declare function html(parts: TemplateStringsArray, ...values: HtmlValue[]): Html;
import Html = $report.Html;
declare class ReleasedHtml {
    constructor(markup: string);
    toString(): string;
}
declare function htmlPage({ title, subtitle, body, }: {
    title: string;
    subtitle?: HtmlValue;
    body: HtmlValue;
}): string;
declare function htmlTable(header: readonly HtmlValue[], rows: readonly (readonly HtmlValue[])[]): Html;
type HtmlValue = Html | string | number | false | null | undefined | readonly HtmlValue[];
interface PosteriorFigureOptions extends PlotOptions {
    parameters?: readonly string[];
}
declare function renderOutputs(analysis: Analysis): Record<string, string>;
declare function renderReport(analysis: Analysis): string;
declare function summariseEnergetics(entries: readonly EnergeticsEntry[]): string;
declare function summariseFit(fit: FitResult): string;
declare function summariseParameters(model: {
    parameterTable(): readonly ParameterRow[];
}): string;
declare function summarisePosterior(posterior: Posterior): string;
declare function summariseProfiles(profiles: readonly Profile[]): string;
declare function summariseShape(shape: SedShape): string;
declare function toPlotCurves(model: Model, nu: ArrayLike<number>): PlotCurve[];
declare function toPlotDatasets(sed: Sed): PlotDataset[];
declare function toPlotResiduals({ residuals }: Pick<Goodness, "residuals">, sed: Sed): Float64Array[];
declare function toSedPlot(analysis: Analysis, nuRange?: readonly [
    number,
    number
]): SedPlot;
declare function typesetUnit(unit: string): string;
declare function writeCovariance({ covariance }: FitResult, { format }?: {
    format?: TableFormat;
}): string;
declare function writeElectrons(jets: Jet | readonly Jet[], { format }?: {
    format?: TableFormat;
}): string;
declare function writeLatexTable(analysis: Analysis): string;
declare function writeSpectrum(model: Model, { format, nu, }?: {
    format?: TableFormat;
    nu?: ArrayLike<number>;
}): string;
declare const builtInEblModels: readonly EblModel[];
declare const dominguez2011: EblModel;
declare const dominguez2023: EblModel;
import Ebl = $templates.Ebl;
declare class ReleasedEbl extends Component<EblParameter> {
    readonly type = "ebl";
    readonly effect = "absorption";
    readonly table: EblModel | EblTable;
    constructor(options: EblOptions);
    opticalDepth(nu: ArrayLike<number>): Float64Array;
    compute(nu: Float64Array, out: Float64Array): void;
    options(): Record<string, unknown>;
}
interface EblModel {
    readonly kind: "ebl";
    readonly name: string;
    readonly aliases: readonly string[];
    readonly reference: string;
    readonly maxRedshift: number;
    readonly nuRange: readonly [
        number,
        number
    ];
    readonly coefficients: readonly (readonly number[])[];
}
interface EblOptions extends TemplateOptions<EblParameter> {
    readonly table: EblModel | EblTable;
}
interface EblTable {
    readonly name?: string;
    readonly nu: readonly number[];
    readonly z: readonly number[];
    readonly tau: readonly (readonly number[])[];
}
declare function findEblModel(name: string): EblModel;
declare const finke2010: EblModel;
declare const finke2022: EblModel;
declare const franceschini2008: EblModel;
declare const franceschini2017: EblModel;
declare const gilmore2012: EblModel;
import HostGalaxy = $templates.HostGalaxy;
declare class ReleasedHostGalaxy extends Component<HostParameter> {
    readonly type = "host";
    readonly effect = "emission";
    constructor({ name, parameters }?: TemplateOptions<HostParameter>);
    compute(nu: Float64Array, out: Float64Array): void;
}
import LogCubic = $templates.LogCubic;
declare class ReleasedLogCubic extends Component<CubicParameter> {
    readonly type = "log-cubic";
    readonly effect = "emission";
    constructor({ name, parameters }?: TemplateOptions<CubicParameter>);
    compute(nu: Float64Array, out: Float64Array): void;
}
import LogLinear = $templates.LogLinear;
declare class ReleasedLogLinear extends Component<LinearParameter> {
    readonly type = "log-linear";
    readonly effect = "emission";
    constructor({ name, parameters }?: TemplateOptions<LinearParameter>);
    compute(nu: Float64Array, out: Float64Array): void;
}
import LogParabola = $templates.LogParabola;
declare class ReleasedLogParabola extends Component<ParabolaParameter> {
    readonly type = "log-parabola";
    readonly effect = "emission";
    constructor({ name, parameters }?: TemplateOptions<ParabolaParameter>);
    compute(nu: Float64Array, out: Float64Array): void;
}
interface SpectrumTable {
    readonly nu: readonly number[];
    readonly nuFnu: readonly number[];
}
import TabulatedSpectrum = $templates.TabulatedSpectrum;
declare class ReleasedTabulatedSpectrum extends Component<TabulatedParameter> {
    readonly type = "template";
    readonly effect = "emission";
    readonly table: SpectrumTable;
    constructor({ table, name, parameters }: TabulatedSpectrumOptions);
    compute(nu: Float64Array, out: Float64Array): void;
    options(): Record<string, unknown>;
}
interface TabulatedSpectrumOptions extends TemplateOptions<TabulatedParameter> {
    readonly table: SpectrumTable;
}
declare const templateDefinitions: readonly Definition[];
interface TemplateOptions<Name extends string> {
    readonly name?: string;
    readonly parameters?: Partial<Record<Name, number>>;
}
type CubicParameter = ParabolaParameter | "c";
type EblParameter = "scale_factor" | "z_cosm";
type HostParameter = "nuFnu_p_host" | "nu_scale" | "z_cosm";
type LinearParameter = "alpha" | "K";
type ParabolaParameter = "b" | "Ep" | "Sp";
type TabulatedParameter = "scale_factor" | "nu_scale" | "z_cosm";
declare function some<Type>(): Type;
$astro.atPath satisfies typeof atPath;
$astro.BOLTZMANN satisfies typeof BOLTZMANN;
$astro.checkCosmology satisfies typeof checkCosmology;
$astro.checkFields satisfies typeof checkFields;
$astro.CMB_TEMPERATURE satisfies typeof CMB_TEMPERATURE;
$astro.conversionFactor satisfies typeof conversionFactor;
some<Cosmology>() satisfies $astro.Cosmology;
some<DataPath>() satisfies $astro.DataPath;
$astro.DAY satisfies typeof DAY;
$astro.describeValue satisfies typeof describeValue;
$astro.ELECTRON_CHARGE satisfies typeof ELECTRON_CHARGE;
$astro.ELECTRON_MASS satisfies typeof ELECTRON_MASS;
$astro.ELECTRON_VOLT satisfies typeof ELECTRON_VOLT;
$astro.GRAVITATION satisfies typeof GRAVITATION;
some<JettsError>() satisfies ReleasedJettsError;
JettsError satisfies abstract new (...args: ConstructorParameters<typeof ReleasedJettsError>) => unknown;
$astro.luminosityDistance satisfies typeof luminosityDistance;
$astro.PARSEC satisfies typeof PARSEC;
$astro.PLANCK satisfies typeof PLANCK;
$astro.PROTON_MASS satisfies typeof PROTON_MASS;
$astro.SOLAR_MASS satisfies typeof SOLAR_MASS;
$astro.SPEED_OF_LIGHT satisfies typeof SPEED_OF_LIGHT;
$astro.STEFAN_BOLTZMANN satisfies typeof STEFAN_BOLTZMANN;
$astro.suggestName satisfies typeof suggestName;
$astro.THOMSON_CROSS_SECTION satisfies typeof THOMSON_CROSS_SECTION;
some<BatchOptions>() satisfies $batch.BatchOptions;
some<BatchProgress>() satisfies $batch.BatchProgress;
some<BatchResult>() satisfies $batch.BatchResult;
some<BatchSource>() satisfies $batch.BatchSource;
some<BatchSubmission>() satisfies $batch.BatchSubmission;
$batch.findSources satisfies typeof findSources;
$batch.gatherBatch satisfies typeof gatherBatch;
$batch.readManifest satisfies typeof readManifest;
$batch.runBatch satisfies typeof runBatch;
some<RunBatchOptions>() satisfies $batch.RunBatchOptions;
some<SourceOptions>() satisfies $batch.SourceOptions;
$batch.submitBatch satisfies typeof submitBatch;
some<SubmitBatchOptions>() satisfies $batch.SubmitBatchOptions;
$data.FILE_LIMITS satisfies typeof FILE_LIMITS;
some<FileContent>() satisfies $data.FileContent;
$data.mergeSeds satisfies typeof mergeSeds;
some<OutputColumn>() satisfies $data.OutputColumn;
some<OutputTable>() satisfies $data.OutputTable;
$data.prepareSed satisfies typeof prepareSed;
some<PrepareSedOptions>() satisfies $data.PrepareSedOptions;
$data.readSed satisfies typeof readSed;
some<ReadSedOptions>() satisfies $data.ReadSedOptions;
some<Sed>() satisfies ReleasedSed;
Sed satisfies abstract new (...args: ConstructorParameters<typeof ReleasedSed>) => unknown;
some<SedData>() satisfies $data.SedData;
some<SedFormat>() satisfies $data.SedFormat;
some<SedInput>() satisfies $data.SedInput;
some<SedPoint>() satisfies $data.SedPoint;
some<SedPointInput>() satisfies $data.SedPointInput;
some<TableFormat>() satisfies $data.TableFormat;
$data.writeSed satisfies typeof writeSed;
$data.writeTable satisfies typeof writeTable;
$data_node.readFileBytes satisfies typeof readFileBytes;
$data_node.readSedFiles satisfies typeof readSedFiles;
$data_node.writeFileAtomic satisfies typeof writeFileAtomic;
$data_tables.columnNumbers satisfies typeof columnNumbers;
some<DecodedText>() satisfies $data_tables.DecodedText;
$data_tables.decodeText satisfies typeof decodeText;
some<FileContent>() satisfies $data_tables.FileContent;
$data_tables.findColumn satisfies typeof findColumn;
some<FitsUnit>() satisfies $data_tables.FitsUnit;
$data_tables.isEcsv satisfies typeof isEcsv;
$data_tables.isFits satisfies typeof isFits;
some<ParsedYaml>() satisfies $data_tables.ParsedYaml;
$data_tables.parseNumber satisfies typeof parseNumber;
$data_tables.parseYaml satisfies typeof parseYaml;
$data_tables.readEcsv satisfies typeof readEcsv;
$data_tables.readFits satisfies typeof readFits;
some<Table>() satisfies $data_tables.Table;
some<TableColumn>() satisfies $data_tables.TableColumn;
$data_tables.unpackContent satisfies typeof unpackContent;
$emitters.bkn satisfies typeof bkn;
$emitters.builtInEmitters satisfies typeof builtInEmitters;
$emitters.checkEmitters satisfies typeof checkEmitters;
$emitters.defineEmitters satisfies typeof defineEmitters;
some<Emitters>() satisfies $emitters.Emitters;
some<EmittersDeclaration>() satisfies $emitters.EmittersDeclaration;
some<EmittersDefaults>() satisfies $emitters.EmittersDefaults;
some<EmittersFormula>() satisfies $emitters.EmittersFormula;
$emitters.emittersFromSpec satisfies typeof emittersFromSpec;
some<EmittersSpec>() satisfies $emitters.EmittersSpec;
some<EmittersTable>() satisfies $emitters.EmittersTable;
$emitters.formulaEmitters satisfies typeof formulaEmitters;
some<LogShape>() satisfies $emitters.LogShape;
$emitters.lp satisfies typeof lp;
$emitters.lpep satisfies typeof lpep;
$emitters.lppl satisfies typeof lppl;
$emitters.pl satisfies typeof pl;
$emitters.plc satisfies typeof plc;
some<ShapeValues>() satisfies $emitters.ShapeValues;
$emitters.superexp satisfies typeof superexp;
$emitters.tabulatedEmitters satisfies typeof tabulatedEmitters;
$fit.AUTO_DEFAULTS satisfies typeof AUTO_DEFAULTS;
$fit.autoFit satisfies typeof autoFit;
some<AutoFit>() satisfies $fit.AutoFit;
some<AutoFitOptions>() satisfies $fit.AutoFitOptions;
$fit.autoModel satisfies typeof autoModel;
some<AutoModel>() satisfies $fit.AutoModel;
some<AutoModelOptions>() satisfies $fit.AutoModelOptions;
some<AutoSettings>() satisfies $fit.AutoSettings;
$fit.bestDraw satisfies typeof bestDraw;
some<BumpFit>() satisfies $fit.BumpFit;
some<Chain>() satisfies $fit.Chain;
some<Contour>() satisfies $fit.Contour;
some<ContourOptions>() satisfies $fit.ContourOptions;
$fit.contourParameters satisfies typeof contourParameters;
some<Contours>() satisfies $fit.Contours;
some<Covariance>() satisfies $fit.Covariance;
$fit.credibleBand satisfies typeof credibleBand;
some<CredibleBand>() satisfies $fit.CredibleBand;
some<CredibleBandOptions>() satisfies $fit.CredibleBandOptions;
$fit.dropStrays satisfies typeof dropStrays;
$fit.errorBand satisfies typeof errorBand;
some<ErrorBand>() satisfies $fit.ErrorBand;
some<Estimate>() satisfies $fit.Estimate;
$fit.fit satisfies typeof fit;
some<FitMethod>() satisfies $fit.FitMethod;
some<FitOptions>() satisfies $fit.FitOptions;
some<FitProgress>() satisfies $fit.FitProgress;
some<FitResult>() satisfies $fit.FitResult;
some<FittedParameter>() satisfies $fit.FittedParameter;
some<FrequencyRange>() satisfies $fit.FrequencyRange;
some<Goodness>() satisfies $fit.Goodness;
$fit.goodnessOfFit satisfies typeof goodnessOfFit;
some<IndexBand>() satisfies $fit.IndexBand;
some<InstrumentBand>() satisfies $fit.InstrumentBand;
$fit.parsePrior satisfies typeof parsePrior;
some<PeakFit>() satisfies $fit.PeakFit;
some<Posterior>() satisfies $fit.Posterior;
some<PosteriorParameter>() satisfies $fit.PosteriorParameter;
some<Prefit>() satisfies $fit.Prefit;
$fit.prefitModel satisfies typeof prefitModel;
some<PrefitOptions>() satisfies $fit.PrefitOptions;
some<Prior>() satisfies $fit.Prior;
some<Profile>() satisfies $fit.Profile;
some<ProfileOptions>() satisfies $fit.ProfileOptions;
$fit.profileParameter satisfies typeof profileParameter;
some<Residual>() satisfies $fit.Residual;
$fit.sample satisfies typeof sample;
some<SampleCheckpoint>() satisfies $fit.SampleCheckpoint;
some<SampleOptions>() satisfies $fit.SampleOptions;
some<SampleProgress>() satisfies $fit.SampleProgress;
some<SedShape>() satisfies $fit.SedShape;
some<ShapeCurve>() satisfies $fit.ShapeCurve;
some<ShapeOptions>() satisfies $fit.ShapeOptions;
$fit.shapeSed satisfies typeof shapeSed;
some<SimulateOptions>() satisfies $fit.SimulateOptions;
$fit.simulateSed satisfies typeof simulateSed;
some<SourceClass>() satisfies $fit.SourceClass;
some<SpectralIndex>() satisfies $fit.SpectralIndex;
$fit.suggestImprovements satisfies typeof suggestImprovements;
$fit.writeChain satisfies typeof writeChain;
$fit_node.sampleOnThreads satisfies typeof sampleOnThreads;
some<SampleOnThreadsOptions>() satisfies $fit_node.SampleOnThreadsOptions;
$io.buildModel satisfies typeof buildModel;
some<BuildModelOptions>() satisfies $io.BuildModelOptions;
$io.loadArchive satisfies typeof loadArchive;
$io.loadModel satisfies typeof loadModel;
some<LoadModelOptions>() satisfies $io.LoadModelOptions;
some<ModelArchive>() satisfies $io.ModelArchive;
some<ModelFormat>() satisfies $io.ModelFormat;
$io.readEblTable satisfies typeof readEblTable;
some<ReadEblTableOptions>() satisfies $io.ReadEblTableOptions;
$io.readSpectrumTable satisfies typeof readSpectrumTable;
some<ReadSpectrumTableOptions>() satisfies $io.ReadSpectrumTableOptions;
$io.saveModel satisfies typeof saveModel;
some<SaveModelOptions>() satisfies $io.SaveModelOptions;
$io_node.loadArchiveFile satisfies typeof loadArchiveFile;
$io_node.loadModelFile satisfies typeof loadModelFile;
$io_node.readEblTableFile satisfies typeof readEblTableFile;
$io_node.readSpectrumTableFile satisfies typeof readSpectrumTableFile;
$io_node.saveModelFile satisfies typeof saveModelFile;
$model.assembleModel satisfies typeof assembleModel;
some<Catalog>() satisfies ReleasedCatalog;
Catalog satisfies abstract new (...args: ConstructorParameters<typeof ReleasedCatalog>) => unknown;
$model.checkFrequencies satisfies typeof checkFrequencies;
some<Component>() satisfies ReleasedComponent;
Component satisfies abstract new (...args: ConstructorParameters<typeof ReleasedComponent>) => unknown;
some<ComponentDefinition>() satisfies $model.ComponentDefinition;
some<ComponentSpec>() satisfies $model.ComponentSpec;
$model.defineComponent satisfies typeof defineComponent;
some<Definition>() satisfies $model.Definition;
$model.frequencyGrid satisfies typeof frequencyGrid;
some<Model>() satisfies ReleasedModel;
Model satisfies abstract new (...args: ConstructorParameters<typeof ReleasedModel>) => unknown;
some<ModelSpec>() satisfies $model.ModelSpec;
some<Plugins>() satisfies $model.Plugins;
$model_node.loadPlugins satisfies typeof loadPlugins;
$model_node.resolvePlugin satisfies typeof resolvePlugin;
$params.checkDeclaration satisfies typeof checkDeclaration;
some<CompiledExpression>() satisfies $params.CompiledExpression;
$params.compileExpression satisfies typeof compileExpression;
$params.createSetter satisfies typeof createSetter;
$params.defineFormula satisfies typeof defineFormula;
some<ExpressionNode>() satisfies $params.ExpressionNode;
some<Formula>() satisfies $params.Formula;
some<FormulaFunction>() satisfies $params.FormulaFunction;
some<Parameter>() satisfies ReleasedParameter;
some<ParameterDeclaration>() satisfies $params.ParameterDeclaration;
some<ParameterGraph>() satisfies ReleasedParameterGraph;
ParameterGraph satisfies abstract new (...args: ConstructorParameters<typeof ReleasedParameterGraph>) => unknown;
some<ParameterGroup>() satisfies ReleasedParameterGroup;
ParameterGroup satisfies abstract new (...args: ConstructorParameters<typeof ReleasedParameterGroup>) => unknown;
some<ParameterGroupSpec>() satisfies $params.ParameterGroupSpec;
some<ParameterRole>() satisfies $params.ParameterRole;
some<ParameterRow>() satisfies $params.ParameterRow;
some<ParameterScan>() satisfies $params.ParameterScan;
some<ParameterSettings>() satisfies $params.ParameterSettings;
some<ParameterSpec>() satisfies $params.ParameterSpec;
$params.restoreParameters satisfies typeof restoreParameters;
$params.saveParameters satisfies typeof saveParameters;
some<Scale>() satisfies $params.Scale;
$params.scanParameter satisfies typeof scanParameter;
some<ContourPlot>() satisfies $plot.ContourPlot;
some<CornerPlot>() satisfies $plot.CornerPlot;
$plot.createSedFrame satisfies typeof createSedFrame;
some<LinePlot>() satisfies $plot.LinePlot;
some<PlotAxis>() satisfies $plot.PlotAxis;
some<PlotBand>() satisfies $plot.PlotBand;
some<PlotBox>() satisfies $plot.PlotBox;
$plot.plotContours satisfies typeof plotContours;
$plot.plotCorner satisfies typeof plotCorner;
some<PlotCurve>() satisfies $plot.PlotCurve;
$plot.plotCurveKeys satisfies typeof plotCurveKeys;
some<PlotDataset>() satisfies $plot.PlotDataset;
$plot.plotLines satisfies typeof plotLines;
$plot.plotMarker satisfies typeof plotMarker;
some<PlotOptions>() satisfies $plot.PlotOptions;
some<PlotPeak>() satisfies $plot.PlotPeak;
some<PlotPoint>() satisfies $plot.PlotPoint;
some<PlotProfile>() satisfies $plot.PlotProfile;
$plot.plotProfiles satisfies typeof plotProfiles;
some<PlotRange>() satisfies $plot.PlotRange;
$plot.plotSed satisfies typeof plotSed;
$plot.plotShape satisfies typeof plotShape;
some<PlotTheme>() satisfies $plot.PlotTheme;
$plot.plotTraces satisfies typeof plotTraces;
some<ProfilePlot>() satisfies $plot.ProfilePlot;
some<RoundedMeasurement>() satisfies $plot.RoundedMeasurement;
$plot.roundMeasurement satisfies typeof roundMeasurement;
some<SedFrame>() satisfies $plot.SedFrame;
some<SedPlot>() satisfies $plot.SedPlot;
some<ShapePlot>() satisfies $plot.ShapePlot;
some<TracePlot>() satisfies $plot.TracePlot;
some<Beaming>() satisfies $radiative.Beaming;
$radiative.blr satisfies typeof blr;
$radiative.builtInFields satisfies typeof builtInFields;
$radiative.cmb satisfies typeof cmb;
$radiative.definePhotonField satisfies typeof definePhotonField;
$radiative.disk satisfies typeof disk;
$radiative.electronSpectrum satisfies typeof electronSpectrum;
some<ElectronSpectrum>() satisfies $radiative.ElectronSpectrum;
$radiative.energetics satisfies typeof energetics;
some<EnergeticsEntry>() satisfies $radiative.EnergeticsEntry;
some<FieldChoices>() satisfies $radiative.FieldChoices;
some<FieldOption>() satisfies $radiative.FieldOption;
some<FieldSetting>() satisfies $radiative.FieldSetting;
some<Jet>() satisfies ReleasedJet;
Jet satisfies abstract new (...args: ConstructorParameters<typeof ReleasedJet>) => unknown;
some<JetOptions>() satisfies $radiative.JetOptions;
some<JetParameterName<JetOptions>>() satisfies $radiative.JetParameterName<JetOptions>;
$radiative.makeConical satisfies typeof makeConical;
some<ObservedFlux>() satisfies $radiative.ObservedFlux;
some<PhotonField>() satisfies $radiative.PhotonField;
some<PhotonSource>() satisfies $radiative.PhotonSource;
some<PhotonSpectrum>() satisfies $radiative.PhotonSpectrum;
$radiative.radiativeDefinitions satisfies typeof radiativeDefinitions;
$radiative.setDensityFromFlux satisfies typeof setDensityFromFlux;
$radiative.setEquipartitionField satisfies typeof setEquipartitionField;
some<Sky>() satisfies $radiative.Sky;
$radiative.tieRadiiToDisk satisfies typeof tieRadiiToDisk;
$radiative.tieSizeToVariability satisfies typeof tieSizeToVariability;
$radiative.torus satisfies typeof torus;
some<Analysis>() satisfies $report.Analysis;
$report.drawContour satisfies typeof drawContour;
$report.drawCorner satisfies typeof drawCorner;
$report.drawElectrons satisfies typeof drawElectrons;
$report.drawProfiles satisfies typeof drawProfiles;
$report.drawScan satisfies typeof drawScan;
$report.drawSed satisfies typeof drawSed;
$report.drawShape satisfies typeof drawShape;
$report.drawTraces satisfies typeof drawTraces;
$report.formatMeasurement satisfies typeof formatMeasurement;
$report.html satisfies typeof html;
some<Html>() satisfies ReleasedHtml;
$report.htmlPage satisfies typeof htmlPage;
$report.htmlTable satisfies typeof htmlTable;
some<HtmlValue>() satisfies $report.HtmlValue;
some<PosteriorFigureOptions>() satisfies $report.PosteriorFigureOptions;
$report.renderOutputs satisfies typeof renderOutputs;
$report.renderReport satisfies typeof renderReport;
$report.summariseEnergetics satisfies typeof summariseEnergetics;
$report.summariseFit satisfies typeof summariseFit;
$report.summariseParameters satisfies typeof summariseParameters;
$report.summarisePosterior satisfies typeof summarisePosterior;
$report.summariseProfiles satisfies typeof summariseProfiles;
$report.summariseShape satisfies typeof summariseShape;
$report.toPlotCurves satisfies typeof toPlotCurves;
$report.toPlotDatasets satisfies typeof toPlotDatasets;
$report.toPlotResiduals satisfies typeof toPlotResiduals;
$report.toSedPlot satisfies typeof toSedPlot;
$report.typesetUnit satisfies typeof typesetUnit;
$report.writeCovariance satisfies typeof writeCovariance;
$report.writeElectrons satisfies typeof writeElectrons;
$report.writeLatexTable satisfies typeof writeLatexTable;
$report.writeSpectrum satisfies typeof writeSpectrum;
$templates.builtInEblModels satisfies typeof builtInEblModels;
$templates.dominguez2011 satisfies typeof dominguez2011;
$templates.dominguez2023 satisfies typeof dominguez2023;
some<Ebl>() satisfies ReleasedEbl;
Ebl satisfies abstract new (...args: ConstructorParameters<typeof ReleasedEbl>) => unknown;
some<EblModel>() satisfies $templates.EblModel;
some<EblOptions>() satisfies $templates.EblOptions;
some<EblTable>() satisfies $templates.EblTable;
$templates.findEblModel satisfies typeof findEblModel;
$templates.finke2010 satisfies typeof finke2010;
$templates.finke2022 satisfies typeof finke2022;
$templates.franceschini2008 satisfies typeof franceschini2008;
$templates.franceschini2017 satisfies typeof franceschini2017;
$templates.gilmore2012 satisfies typeof gilmore2012;
some<HostGalaxy>() satisfies ReleasedHostGalaxy;
HostGalaxy satisfies abstract new (...args: ConstructorParameters<typeof ReleasedHostGalaxy>) => unknown;
some<LogCubic>() satisfies ReleasedLogCubic;
LogCubic satisfies abstract new (...args: ConstructorParameters<typeof ReleasedLogCubic>) => unknown;
some<LogLinear>() satisfies ReleasedLogLinear;
LogLinear satisfies abstract new (...args: ConstructorParameters<typeof ReleasedLogLinear>) => unknown;
some<LogParabola>() satisfies ReleasedLogParabola;
LogParabola satisfies abstract new (...args: ConstructorParameters<typeof ReleasedLogParabola>) => unknown;
some<SpectrumTable>() satisfies $templates.SpectrumTable;
some<TabulatedSpectrum>() satisfies ReleasedTabulatedSpectrum;
TabulatedSpectrum satisfies abstract new (...args: ConstructorParameters<typeof ReleasedTabulatedSpectrum>) => unknown;
some<TabulatedSpectrumOptions>() satisfies $templates.TabulatedSpectrumOptions;
$templates.templateDefinitions satisfies typeof templateDefinitions;
some<TemplateOptions<string>>() satisfies $templates.TemplateOptions<string>;
