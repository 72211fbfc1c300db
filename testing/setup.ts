import fc from "fast-check";

// Property tests are repeatable. Set JETTS_TEST_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.JETTS_TEST_SEED ?? 421) });
