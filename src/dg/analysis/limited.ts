/** Where the limiter acts on a flow that has no shock. */
import type { Mesh } from '../../mesh/mesh';
import { dot, elementMap, normalAt, positionAt, type Vector } from '../element-map';
import type { GasState } from '../euler';
import type { Flow } from '../flow';
import { onFace, shapeOf } from '../shapes';
import { FlowReader } from './evaluate';
import { perShape, type TabulatedPoint, tabulate } from './points';

/** At a shock, gas closes in on an element from all around at more than this share of the speed of sound. */
const SHOCK_SQUEEZE = 0.04;

export interface Limiting {
  /** Of the elements. */
  readonly share: number;
  /** Near the largest jump. */
  readonly place: Vector;
}

/** Gives the middle of each face of an element. */
function createFaceCenters(mesh: Mesh, degree: number): (element: number) => TabulatedPoint[] {
  const centersOf = perShape(mesh, (shape) => {
    const [{ local, weight }] = shape.faceRule(0);
    const rule = shape.faces.map((_, face) => ({ local: onFace(shape, face, local), weight }));
    return tabulate(shape, degree, rule);
  });
  return (element) => centersOf(shapeOf(mesh, element));
}

/** Nothing if there may be a shock, or if no solver has measured the flow. */
export function measureSmoothLimiting(mesh: Mesh, flow: Flow, steady: boolean): Limiting | undefined {
  const reader = new FlowReader(mesh, flow);
  const centersOf = createFaceCenters(mesh, flow.degree);
  const gasAt = (element: number, face: number): GasState => reader.stateAt(element, centersOf(element)[face].basis);

  function mayHoldShock(element: number): boolean {
    const map = elementMap(mesh, element);
    let [inflow, sonicInflow] = [0, 0];
    for (const [face, { jets }] of centersOf(element).entries()) {
      const [normal, { density, u, v, w = 0, pressure }] = [normalAt(map, face, jets), gasAt(element, face)];
      const sound = Math.sqrt((flow.gas.gamma * pressure) / density);
      // A steady shock may be very weak, but needs supersonic gas.
      if (steady && Math.hypot(u, v, w) > sound) return true;
      inflow -= dot(normal, [u, v, w]);
      sonicInflow += Math.hypot(...normal) * sound;
    }
    return inflow > SHOCK_SQUEEZE * sonicInflow;
  }

  const jumps = flow.elementMeasures?.limitedJumps ?? [];
  const limited = [...jumps.keys()].filter((element) => jumps[element] > 0);
  if (limited.length === 0 || limited.some(mayHoldShock)) return undefined;
  const worst = limited.reduce((most, element) => (jumps[element] > jumps[most] ? element : most));
  return { share: limited.length / jumps.length, place: positionAt(elementMap(mesh, worst), centersOf(worst)[0].jets) };
}
