import type { Budget } from '../algebra/budget.js';
import { type OutputFormat, bundleOf } from '../render/bundle.js';
import { toText } from '../render/to-text.js';
import type { Reply } from './command.js';
import type { Output, Result } from './host.js';

/** A browser should not be sent more result JSON than this. `run --json` has no such limit. */
const LARGEST_RESULT = 1_000_000;

function forBrowser(result: Result): Result {
  return JSON.stringify(result).length > LARGEST_RESULT
    ? { command: result.command, truncated: true }
    : result;
}

/** A reply's own output, and its figure's if it has one. */
export function outputsOf(
  command: string,
  reply: Reply,
  role: Output['role'],
  format: OutputFormat,
  budget: () => Budget,
): Output[] {
  const fields = Object.entries(reply.fields ?? {}).filter(([, value]) => value !== undefined);
  const result: Result = { command, ...Object.fromEntries(fields) };
  const own: Output = {
    role,
    result,
    text: () => reply.text ?? toText(reply.document()),
    bundle: async () =>
      reply.bundle?.(forBrowser(result), budget()) ?? bundleOf(reply.document(), format, forBrowser(result)),
  };
  const { figure } = reply;
  if (!figure || format === 'text') return [own];
  return [own, { role: 'echo', result: { command: 'plot' }, text: () => '', bundle: () => figure(budget()) }];
}
