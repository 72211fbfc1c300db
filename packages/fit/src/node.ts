export { type SampleOnThreadsOptions, sampleOnThreads } from "./sample/sample-on-threads.ts";
