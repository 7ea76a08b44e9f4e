/** `npm start`: sets up what is missing and opens the tour. Further arguments go to JupyterLab. */
import { join } from 'node:path';
import { privateJupyter } from './jupyter.js';
import { installPythonPackages, JUPYTERLAB } from './python.js';
import { cli, setUpKernel } from './setup.js';
import { handOver, main, root, SetupError, succeeds } from './shell.js';

await main(async () => {
  await setUpKernel();
  const lab = findJupyterLab();
  if (!lab) return handOver(process.execPath, [cli, 'run', join('notebooks', 'tour.ipynb')]);
  const [command, ...args] = lab;
  const options = [
    '--ip=127.0.0.1',
    `--ServerApp.root_dir=${join(root, 'notebooks')}`,
    '--LabApp.default_url=/lab/tree/tour.ipynb',
    // In a container there is often no other user.
    ...(process.getuid?.() === 0 ? ['--allow-root'] : []),
  ];
  // Jupyter refuses an option that is given twice, so one of the user's takes the place of ours.
  const given = process.argv.slice(2);
  const kept = options.filter((option) => !given.some((other) => nameOf(other) === nameOf(option)));
  handOver(command, [...args, ...kept, ...given], privateJupyter(join(root, '.jupyter')));
});

/** @returns {[string, ...string[]] | undefined} the command that starts it */
function findJupyterLab() {
  if (succeeds('jupyter-lab', ['--version'])) return ['jupyter-lab'];
  try {
    return [installPythonPackages([JUPYTERLAB]), '-m', 'jupyterlab'];
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(`${error.message}\nThe tour runs in this terminal instead.\n`);
    return undefined;
  }
}

/**
 * @param {string} option
 * @returns {string}
 */
function nameOf(option) {
  return option.replace(/=.*/, '');
}
