/** A coarse grid of bounds over a mesh, which clears most of its elements for far less than bounding each would cost. */
import type { Cells } from '../mesh/mesh';
import { boundsOf } from '../mesh/space';
import type { Interval } from './interval';

/** Along each axis, in a plane and in space. */
const BOXES = { 2: 12, 3: 6 };

/**
 * `rateOf` says how much a box of x, y and z leaves in doubt for each unit of size. The result gives as much, or more,
 * for a whole element.
 */
export function createScreen(cells: Cells, rateOf: (box: readonly Interval[]) => number): (element: number) => number {
  const { points, corners, cornerStart, planar } = cells;
  const [dimensions, count] = planar ? [2, BOXES[2]] : [3, BOXES[3]];
  const [origin, end] = boundsOf(points);
  const steps = origin.map((start, axis) => (end[axis] - start) / count);
  const rates = Float64Array.from({ length: count ** dimensions }, (_, index) =>
    rateOf(
      origin.map((start, axis): Interval => {
        const place = Math.floor(index / count ** axis) % count;
        return axis < dimensions ? [start + place * steps[axis], start + (place + 1) * steps[axis]] : [0, 0];
      }),
    ),
  );
  const [first, last] = [new Int32Array(3), new Int32Array(3)];
  return (element) => {
    let size = 1;
    for (let axis = 0; axis < dimensions; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let corner = cornerStart[element]; corner < cornerStart[element + 1]; corner++) {
        low = Math.min(low, points[3 * corners[corner] + axis]);
        high = Math.max(high, points[3 * corners[corner] + axis]);
      }
      size *= high - low;
      first[axis] = Math.min((low - origin[axis]) / steps[axis], count - 1);
      last[axis] = Math.min((high - origin[axis]) / steps[axis], count - 1);
    }
    let rate = 0;
    for (let z = first[2]; z <= last[2]; z++)
      for (let y = first[1]; y <= last[1]; y++)
        for (let x = first[0]; x <= last[0]; x++) rate += rates[(z * count + y) * count + x];
    return size * rate;
  };
}
