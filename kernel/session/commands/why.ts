import { formulasOf } from '../../omega/system.js';
import { coreDocument, decisionDocument } from '../../render/answers/decision.js';
import { say } from '../../render/document.js';
import { minimalCore } from '../../solver/questions/core.js';
import { type Command, nothing } from '../command.js';
import { rowsJson } from '../fields.js';
import { statedSystem } from '../problem.js';
import { decideProblem, decisionFields, orUnknown } from '../verdicts.js';

export const why: Command<undefined> = {
  name: 'why',
  group: 'Answers',
  syntax: 'why',
  summary: 'For an unsat problem, finds constraints that clash and of which none can be dropped.',
  example: 'x + y <= 3\nx >= 2\nz >= 0\ny >= 2\nwhy',
  parse: nothing,
  run: (_, { problem, budget }) =>
    orUnknown(() => {
      const system = statedSystem(problem);
      const core = minimalCore({ constraints: formulasOf(system), domain: system.domain }, budget)?.map(
        (index) => system.entries[index]!,
      );
      if (core)
        return {
          fields: { verdict: 'unsat', core: rowsJson(core) },
          document: () => coreDocument(core, system.entries.length),
        };
      const decision = decideProblem(problem, budget);
      return {
        fields: decisionFields(decision),
        document: () => [say`The constraints do not clash.`, ...decisionDocument(decision, problem.domain)],
      };
    }),
};
