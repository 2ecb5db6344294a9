import Delaunator from 'delaunator';
import { connect } from '../connect';
import { evenCornerStart } from '../geometry';
import type { Mesh } from '../mesh';
import { createRandom } from '../random';
import type { GenerateOptions } from './fit-count';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** In point spacings: enough to break up the spiral's lattice. */
const JITTER = 0.42;
const SMOOTHING_PASSES = 3;

function putOnSphere(points: Float64Array, point: number, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z);
  points[3 * point] = x / length;
  points[3 * point + 1] = y / length;
  points[3 * point + 2] = z / length;
}

/** A jittered Fibonacci spiral. Its last point is the north pole. */
function scatterPoints(count: number, random: () => number): Float64Array {
  const points = new Float64Array(3 * count);
  const reach = count < 12 ? 0 : JITTER * Math.sqrt((4 * Math.PI) / count);
  const stray = (): number => reach * (random() - 0.5);
  for (let point = 0; point < count - 1; point++) {
    const z = (2 * point + 1) / (count + 0.5) - 1;
    const radius = Math.sqrt(1 - z * z);
    const angle = GOLDEN_ANGLE * point;
    putOnSphere(points, point, radius * Math.cos(angle) + stray(), radius * Math.sin(angle) + stray(), z + stray());
  }
  points[3 * count - 1] = 1;
  return points;
}

/** Projection from the pole keeps circles, so the plane's Delaunay triangles are the sphere's. A fan closes the hull. */
function triangulateSphere(points: Float64Array): Uint32Array {
  const pole = points.length / 3 - 1;
  const projected = new Float64Array(2 * pole);
  for (let point = 0; point < pole; point++) {
    projected[2 * point] = points[3 * point] / (1 - points[3 * point + 2]);
    projected[2 * point + 1] = points[3 * point + 1] / (1 - points[3 * point + 2]);
  }
  const { triangles, hull } = new Delaunator(projected);
  const corners = new Uint32Array(triangles.length + 3 * hull.length);
  corners.set(triangles);
  hull.forEach((point, at) => corners.set([hull[(at + 1) % hull.length], point, pole], triangles.length + 3 * at));
  return corners;
}

/** Moves every point but the pole toward the mean of its triangles' centers. */
function smooth(points: Float64Array, corners: Uint32Array): void {
  const sums = new Float64Array(points.length);
  for (let first = 0; first < corners.length; first += 3) {
    const a = 3 * corners[first];
    const b = 3 * corners[first + 1];
    const c = 3 * corners[first + 2];
    for (let axis = 0; axis < 3; axis++) {
      const sum = points[a + axis] + points[b + axis] + points[c + axis];
      sums[a + axis] += sum;
      sums[b + axis] += sum;
      sums[c + axis] += sum;
    }
  }
  for (let point = 0; point < points.length / 3 - 1; point++) {
    putOnSphere(points, point, sums[3 * point], sums[3 * point + 1], sums[3 * point + 2]);
  }
}

/** The unit sphere, with its triangles counterclockwise from outside. By Euler's formula, n points give 2n − 4. */
export function generateSphere(elements: number, { seed = 1, report }: GenerateOptions): Mesh {
  const count = Math.max(4, Math.round(elements / 2) + 2);
  const points = scatterPoints(count, createRandom(seed));
  report?.(0.1);
  const corners = triangulateSphere(points);
  report?.(0.7);
  for (let pass = 0; pass < SMOOTHING_PASSES && count >= 12; pass++) smooth(points, corners);
  return connect({
    kind: 'triangle',
    planar: false,
    points,
    cornerStart: evenCornerStart(corners.length / 3, 3),
    corners,
  });
}
