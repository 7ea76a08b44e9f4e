export const RESULT = 'application/vnd.omega.result+json';

export const GAMES = `nat g1, g2, g3
seats: 4g1 + 2g2 + 5g3 = 50
budget: 5g1 + 4g2 + 6g3 <= 60`;

export const GAMES_MODEL = { g1: '0', g2: '0', g3: '10' };

/** Fourteen pigeons in 13 holes, told by clauses alone. Any refutation by resolution is exponentially long. */
export const ENDLESS = ((pigeons) => {
  const holes = pigeons.slice(1);
  const somewhere = pigeons.map((a) => holes.map((hole) => `p${a}_${hole}`).join(' or '));
  const apart = holes.flatMap((hole) =>
    pigeons.flatMap((a) => pigeons.slice(0, a).map((b) => `not p${a}_${hole} or not p${b}_${hole}`)),
  );
  const names = pigeons.flatMap((a) => holes.map((hole) => `p${a}_${hole}`));
  return [`bool ${names.join(', ')}`, ...somewhere, ...apart, 'solve'].join('\n');
})([...Array(14).keys()]);

/** Satisfiable constraints, each nested to this depth in another way. */
export function nestedTo(depth: number) {
  const half = depth / 2;
  return [
    `${'('.repeat(depth)}2x${')'.repeat(depth)} = 4`,
    `${'not '.repeat(depth)}x = 1`,
    `${'(x > 0 and (x < 9 or '.repeat(half)}x = 1${'))'.repeat(half)}`,
  ];
}

/** A notebook that has not been run. A string stands for a plain code cell. */
export function notebookOf(...cells: (string | object)[]) {
  return {
    cells: cells.map((cell, index) => ({
      id: `cell-${index}`,
      metadata: {},
      ...(typeof cell === 'string' ? codeCell(cell) : cell),
    })),
    metadata: { kernelspec: { display_name: 'Omega', language: 'omega', name: 'omega' } },
    nbformat: 4,
    nbformat_minor: 5,
  };
}

export function codeCell(source: string, ...tags: string[]) {
  const metadata = tags.length > 0 ? { tags } : {};
  return {
    cell_type: 'code',
    execution_count: null,
    metadata,
    outputs: [],
    source: source.match(/.*\n|.+/g) ?? [],
  };
}

/** The result JSON in all of a notebook's outputs. */
export function storedResults(notebook: { cells: { outputs?: { data?: Record<string, object> }[] }[] }) {
  return notebook.cells.flatMap(({ outputs = [] }) => outputs.flatMap(({ data }) => data?.[RESULT] ?? []));
}
