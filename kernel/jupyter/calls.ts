/** What passes between the main thread and the worker that runs cells. */
import type { Bundle, Cell, complete, Failure, isComplete, Output, Progress } from '../session/index.js';

export interface WorkerData {
  readonly timeout: number;
  /** One shared word. It is not zero while the running cell is asked to stop. */
  readonly stop: Int32Array;
  /** The state to go on from. Only workers have the stack to take a deeply nested state apart. */
  readonly snapshot?: Uint8Array;
}

export interface Job {
  readonly cell: Cell;
  /** Where relative paths start. */
  readonly directory: string;
  /** Rendering can cost more than solving, so only these forms are made. */
  readonly forms: { readonly text: boolean; readonly bundle: boolean };
}

export interface Position {
  readonly code: string;
  /** In UTF-16 units. */
  readonly offset: number;
}

export interface Calls {
  run: (job: Job) => Promise<{ readonly changed: boolean; readonly failure?: Failure }>;
  reset: (nothing: undefined) => void;
  snapshot: (nothing: undefined) => Uint8Array;
  complete: (position: Position) => ReturnType<typeof complete>;
  inspect: (position: Position) => Promise<Bundle | undefined>;
  isComplete: (code: string) => ReturnType<typeof isComplete>;
}

export type Argument<Name extends keyof Calls> = Parameters<Calls[Name]>[0];
export type Answer<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;

export interface RenderedOutput extends Pick<Output, 'role' | 'result'> {
  readonly text?: string;
  /** A quiet output has none. */
  readonly bundle?: Bundle;
}

export interface Listener {
  readonly output: (output: RenderedOutput) => void;
  readonly progress?: (progress: Progress) => void;
}

/** A call gives any number of outputs and progress reports, then returns or throws. */
export type Notice =
  | { readonly kind: 'output'; readonly output: RenderedOutput }
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'return'; readonly value: unknown }
  | { readonly kind: 'throw'; readonly message: string };
