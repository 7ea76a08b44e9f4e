/** `npm run build`: the bundle, and the library's type declarations, which only a package needs. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle.js';
import { main, root, step } from './shell.js';

await main(async () => {
  await bundle();
  rmSync(join(root, 'dist', 'types'), { recursive: true, force: true });
  step(
    process.execPath,
    ['node_modules/typescript/bin/tsc', '--project', '.ci/tsconfig.types.json'],
    'The type declarations could not be built.',
  );
});
