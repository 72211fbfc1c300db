import fc from "fast-check";

// Property tests are repeatable. Set JETTS_TEST_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.JETTS_TEST_SEED ?? 421) });

// Every Node that a test starts would first read these certificates, for 50 ms. Only npm needs them, and
// tools/checks/test/workspace.ts gives them back to it.
if (process.env.NODE_EXTRA_CA_CERTS) process.env.JETTS_NPM_CA_CERTS = process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_EXTRA_CA_CERTS;
