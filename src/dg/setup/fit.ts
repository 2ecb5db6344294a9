import { boxAround, listHoleSides, sideEnds } from '../../mesh/boundary';
import { InputError } from '../../mesh/errors';
import type { Curve, Domain } from '../../mesh/generators/domain';
import { nearestOnCurves } from '../../mesh/generators/nearest';
import { between, boundingBox, distance, totalArea, type Box } from '../../mesh/geometry';
import type { Mesh } from '../../mesh/mesh';

/** How far a mesh may stray from its domain, as a share of the domain's diagonal. */
const TOLERANCE = 1e-3;
/** How far the middle of a side may sag from a curve, in lengths of the side. */
const MOST_SAG = 0.25;
/** The most height per length of a body that passes for an airfoil. */
const THICKEST_AIRFOIL = 0.6;

const rounded = (value: number): number => Number(value.toPrecision(4));
const describeBox = (box: Box): string =>
  `[${rounded(box.minX)}, ${rounded(box.maxX)}] × [${rounded(box.minY)}, ${rounded(box.maxY)}]`;

function refusal(caseName: string, cause: string): InputError {
  return new InputError(`The mesh does not fit ${caseName}: ${cause}. The free-stream case takes any planar mesh.`);
}

function measureDomain(curves: readonly Curve[]): { box: Box; area: number } {
  const points = curves.flatMap((curve) => Array.from({ length: 256 }, (_, sample) => curve.at(sample / 256)));
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const area = points.reduce((sum, [x], at) => sum + (x * (ys[(at + 1) % ys.length] - (ys.at(at - 1) ?? 0))) / 2, 0);
  return { box: { minX: Math.min(...xs), minY: Math.min(...ys), maxX: Math.max(...xs), maxY: Math.max(...ys) }, area };
}

/** The curve of the domain that each of these boundary sides lies on. Refuses a mesh of any other region. */
export function matchCurves(mesh: Mesh, sides: readonly number[], domain: Domain, caseName: string): Curve[] {
  const curves = domain.loops[0];
  const { box, area } = measureDomain(curves);
  const tolerance = TOLERANCE * Math.hypot(box.maxX - box.minX, box.maxY - box.minY);
  const own = boundingBox(mesh);
  if ((['minX', 'minY', 'maxX', 'maxY'] as const).some((end) => Math.abs(own[end] - box[end]) > tolerance)) {
    throw refusal(caseName, `its bounding box is ${describeBox(own)}, and the case's domain is ${describeBox(box)}`);
  }
  return sides.map((side) => {
    const [from, to] = sideEnds(mesh, side);
    const middle = between(from, to, 0.5);
    const { curve, distance: gap } = nearestOnCurves(curves, middle);
    if (gap <= tolerance + (curve.isStraight ? 0 : MOST_SAG * distance(from, to))) return curve;
    throw refusal(
      caseName,
      `it has a boundary at (${middle.map(rounded).join(', ')}), where the case's domain has none ` +
        `(its area is ${rounded(totalArea(mesh))}, and the domain's is ${rounded(area)})`,
    );
  });
}

/** The sides of the airfoil that a mesh surrounds. Refuses a mesh without one. */
export function findAirfoil(mesh: Mesh, caseName: string): number[] {
  const sides = listHoleSides(mesh);
  if (sides.length === 0)
    throw refusal(caseName, `it fills ${describeBox(boundingBox(mesh))} with no hole for an airfoil`);
  const box = boxAround(mesh, sides);
  if (box.maxY - box.minY > THICKEST_AIRFOIL * (box.maxX - box.minX)) {
    throw refusal(caseName, `its hole, ${describeBox(box)}, is not an airfoil along x`);
  }
  return sides;
}
