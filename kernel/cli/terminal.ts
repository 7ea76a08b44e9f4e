import { printable } from '../jupyter/failure.js';

/** In rising order of gravity, so that a call with several files ends with the largest. */
export const EXIT = { ok: 0, failed: 1, wrongCall: 2 } as const;

/** The arguments ask for something that cannot be done. */
export class WrongCall extends Error {}

export function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function complain(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}
