import { Sketch } from '../floating/sketch.js';
import { Conflict } from '../linear/reason.js';
import { componentsOf } from './components.js';
import { type Context, type Outcome, type Polyhedron, origin } from './context.js';
import { searchLattice, searchSketch } from './lattice.js';
import { presolve, undoSteps } from './presolve.js';
import { Relaxed } from './relaxed.js';

/** An integer point of the polyhedron, or the reasons of strips that leave none. */
export function solveConjunction(polyhedron: Polyhedron, context: Context): Outcome {
  const presolved = presolve(polyhedron, context);
  if (presolved instanceof Conflict) return presolved;
  const point = origin(polyhedron.size);
  for (const component of componentsOf({ size: polyhedron.size, strips: presolved.strips })) {
    const outcome = solveComponent(component, context);
    if (outcome instanceof Conflict) return outcome;
    component.variables.forEach((x, i) => (point[x] = outcome[i]!));
  }
  return undoSteps(presolved.steps, point);
}

function solveComponent(polyhedron: Polyhedron, context: Context): Outcome {
  const { budget, tactics } = context;
  const sketch = polyhedron.size >= tactics.floatingFrom ? Sketch.of(polyhedron, budget) : undefined;
  const guided =
    sketch && (sketch.rounded() ?? sketch.cube() ?? searchSketch(sketch, context, solveConjunction));
  if (guided) return guided;
  const relaxed = new Relaxed(polyhedron, budget);
  return (
    relaxed.conflict ??
    relaxed.rounded() ??
    (tactics.branching ? relaxed.branch(2 * polyhedron.size + 4) : undefined) ??
    (tactics.cube ? relaxed.cube() : undefined) ??
    searchLattice(relaxed, context, solveConjunction)
  );
}
