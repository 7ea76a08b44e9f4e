/** `npm test`: sets up what is missing and runs the tests. Further arguments go to vitest. */
import { installPythonPackages, TEST_PACKAGES } from './python.js';
import { setUpKernel } from './setup.js';
import { handOver, main } from './shell.js';

await main(async () => {
  await setUpKernel();
  installPythonPackages(TEST_PACKAGES);
  handOver(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
});
