export interface Limits {
  /** Seconds for each command; 0 is none. */
  readonly timeout: number;
  /** Megabytes of heap for the thread that runs cells. */
  readonly memory: number;
}

export const DEFAULT_LIMITS: Limits = { timeout: 30, memory: 2048 };

/** With less, the thread cannot load its own code. */
const LEAST_MEMORY = 32;

export function parseTimeout(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new Error('Give a number of seconds, or 0 for no limit.');
  return Number(text);
}

export function parseMemory(text: string): number {
  if (!/^\d{1,7}$/.test(text) || Number(text) < LEAST_MEMORY) {
    throw new Error(`Give a whole number of megabytes, at least ${LEAST_MEMORY}.`);
  }
  return Number(text);
}
