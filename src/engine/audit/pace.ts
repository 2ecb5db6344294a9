/** Why a run in true time cannot end. */
import { describePoint } from '../../cases/errors';
import type { Progress } from '../../dg/flow';
import { elementCenter, sideNormal } from '../../mesh/geometry';
import { countElements, countSides, type Mesh, NO_ELEMENT } from '../../mesh/mesh';
import { norm } from '../../mesh/space';
import { centerSize, elementMap } from '../../dg/element-map';
import { type RunEnd, stepsToGo } from '../run';
import { roughly } from './survey';

/** An element this many times thinner than most is a flaw of the mesh. */
const SLIVER = 100;

export interface Stall {
  readonly message: string;
  /** Whether a flaw of the mesh sets the step. If not, the end may only be meant as "until I stop it". */
  readonly isHopeless: boolean;
}

/** Each element's size over that of its sides, which its time step goes by. */
function measureDepths(mesh: Mesh): Float64Array {
  const girths = new Float64Array(countElements(mesh));
  for (let side = 0; side < countSides(mesh); side++) {
    const size = norm(sideNormal(mesh, side));
    girths[mesh.left[side]] += size;
    if (mesh.right[side] !== NO_ELEMENT) girths[mesh.right[side]] += size;
  }
  return girths.map((girth, element) => centerSize(elementMap(mesh, element)) / girth);
}

/** For a run that `isStalled`. */
export function explainStall(mesh: Mesh, before: Progress, now: Progress, { until = Infinity }: RunEnd): Stall {
  const step = (now.time - before.time) / (now.steps - before.steps);
  const needed = stepsToGo(before, now, until);
  const depths = measureDepths(mesh);
  const sorted = depths.toSorted();
  const thinness = sorted[sorted.length >> 1] / sorted[0];
  const place = describePoint(elementCenter(mesh, depths.indexOf(sorted[0])).slice(0, mesh.planar ? 2 : 3));
  const isHopeless = thinness > SLIVER;
  const fact = `The run cannot end: with a time step of ${roughly(step).toExponential()}, t = ${until} takes ${roughly(needed).toExponential()} more steps.`;
  const cause = isHopeless
    ? `The element at ${place} sets that step, since it is ${roughly(thinness).toExponential()} times thinner than most. Mend the mesh there, or run to a steady state.`
    : `The smallest element, at ${place}, is not far from the others. Check the units of the end time, the pressure and any viscosity, or run to a steady state.`;
  return { message: `${fact} ${cause}`, isHopeless };
}
