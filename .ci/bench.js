/** `npm run bench`: builds the kernel and runs the benchmark, which installs the peers that it needs. */
import { setUpKernel } from './setup.js';
import { handOver, main } from './shell.js';

await main(async () => {
  await setUpKernel();
  handOver(process.execPath, [
    'node_modules/tsx/dist/cli.mjs',
    'test/bench/main.ts',
    ...process.argv.slice(2),
  ]);
});
