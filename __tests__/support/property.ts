import fc from 'fast-check';

/** Checks a property with a fixed seed. `SEED` and `RUNS` in the environment search further. */
export const check = (property, numRuns = 300) =>
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? numRuns),
  });
