// Property tests draw the same cases in every run. PACVAULT_SEED and PACVAULT_RUNS try others, and more,
// in those that do not set their own.
import fc from 'fast-check';

fc.configureGlobal({
  seed: Number(process.env.PACVAULT_SEED ?? 1992),
  numRuns: Number(process.env.PACVAULT_RUNS ?? 100),
});
