export const RESULT = 'application/vnd.omega.result+json';

export const GAMES = `nat g1, g2, g3
seats: 4g1 + 2g2 + 5g3 = 50
budget: 5g1 + 4g2 + 6g3 <= 60`;

export const GAMES_MODEL = { g1: '0', g2: '0', g3: '10' };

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
