import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';

const OTHERS = { read: 0o004, enter: 0o001 };

/** Says what keeps other users from these files, judged by the permission bits. Windows has none. */
export function closedToOthers(files: readonly string[]): string | undefined {
  if (process.platform === 'win32') return undefined;
  for (const file of files.filter((path) => existsSync(path))) {
    const way = [realpathSync(file)];
    while (dirname(way[0]!) !== way[0]) way.unshift(dirname(way[0]!));
    const closed = way.find((path) => {
      const status = statSync(path);
      return !(status.mode & (status.isDirectory() ? OTHERS.enter : OTHERS.read));
    });
    if (closed) {
      const advice =
        'For them, install Node and omega-kernel in a place such as /opt, and register that copy.';
      return `Other users cannot start this kernel: it needs ${file}, and ${closed} is closed to them. ${advice}`;
    }
  }
  return undefined;
}
