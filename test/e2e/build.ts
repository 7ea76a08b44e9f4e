import { bundle } from '../../.ci/bundle.js';

/** Builds before the tests of the programs, so that vitest never runs them against an old dist/. */
export async function setup() {
  await bundle();
}
