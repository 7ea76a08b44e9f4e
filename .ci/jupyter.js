import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { cli } from './setup.js';
import { step } from './shell.js';

/**
 * Registers the built kernel under `home`. A Jupyter that is started with the returned environment finds it
 * there, and keeps its settings and state there too, so the user's own are neither read nor written.
 * @param {string} home
 * @returns {NodeJS.ProcessEnv}
 */
export function privateJupyter(home) {
  step(process.execPath, [cli, 'install', '--prefix', home], 'The kernel could not be registered.');
  const config = join(home, 'config');
  const data = join(home, 'share', 'jupyter');
  const settings = join(config, 'lab', 'user-settings');

  // With new settings, JupyterLab would greet the user with a question about its news feed.
  const notifications = join(
    settings,
    '@jupyterlab',
    'apputils-extension',
    'notification.jupyterlab-settings',
  );
  if (!existsSync(notifications)) {
    mkdirSync(dirname(notifications), { recursive: true });
    writeFileSync(notifications, JSON.stringify({ fetchNews: 'false', checkForUpdates: false }));
  }
  return {
    ...process.env,
    JUPYTER_CONFIG_DIR: config,
    JUPYTER_DATA_DIR: data,
    // This is searched first, so the kernel of this checkout wins over one that is installed elsewhere.
    JUPYTER_PATH: [data, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter),
    JUPYTER_RUNTIME_DIR: join(data, 'runtime'),
    JUPYTERLAB_SETTINGS_DIR: settings,
    JUPYTERLAB_WORKSPACES_DIR: join(config, 'lab', 'workspaces'),
  };
}
