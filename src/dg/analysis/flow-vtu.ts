import { VTK_CELL, writeVtuGrid } from '../../mesh/formats/vtu-grid';
import { countElements, type Mesh } from '../../mesh/mesh';
import type { Local } from '../basis';
import { elementMap, positionAt } from '../element-map';
import type { Flow } from '../flow';
import { type Shape, shapeOf } from '../shapes';
import { range } from '../tables/discretization';
import { FlowReader } from './evaluate';
import { machOf, temperatureOf } from './fields';
import { perShape, tabulate } from './points';

/** VTK's linear and Lagrange cells, the edges of the latter in its order, and a tetrahedron's faces by their far corner. */
// prettier-ignore
const CELLS = {
  triangle: { types: [VTK_CELL.triangle, VTK_CELL.lagrangeTriangle], edges: [[0, 1], [1, 2], [2, 0]] },
  quad: { types: [VTK_CELL.quad, VTK_CELL.lagrangeQuad], edges: [[0, 1], [1, 2], [3, 2], [0, 3]] },
  tet: { types: [VTK_CELL.tet, VTK_CELL.lagrangeTet], edges: [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]] },
};
// prettier-ignore
const CUBIC_TET_FACE_NODES = [[1, 0, 1], [1, 1, 1], [0, 1, 1], [1, 1, 0]];

/** A Lagrange cell's nodes in VTK's order, as whole steps along each axis: corners, edges, and then what is inside. */
function lagrangeSteps(shape: Shape, order: number): Local[] {
  if (order === 0) return [shape.corners[0]];
  const { corners, name } = shape;
  const inner = range(order - 1).map((step) => step + 1);
  const onEdges = CELLS[name].edges.flatMap(([from, to]) =>
    inner.map((step) => corners[from].map((start, axis) => start * (order - step) + corners[to][axis] * step)),
  );
  const outer = [...corners.map((corner) => corner.map((end) => end * order)), ...onEdges];
  if (name === 'quad') return [...outer, ...inner.flatMap((s) => inner.map((r) => [r, s]))];
  if (order < 3) return outer;
  if (name === 'tet') return [...outer, ...CUBIC_TET_FACE_NODES];
  return [...outer, ...lagrangeSteps(shape, order - 3).map(([r, s]) => [r + 1, s + 1])];
}

/** Each element becomes a Lagrange cell with nodes of its own, which keeps its polynomial, its jumps and its curves. */
export function writeFlowVtu(mesh: Mesh, flow: Flow, precision: 'f32' | 'f64' = 'f32'): Iterable<Uint8Array> {
  const Reals = precision === 'f64' ? Float64Array : Float32Array;
  const order = Math.max(mesh.bends ? 3 : 1, flow.degree);
  const nodesOf = perShape(mesh, (shape) => {
    const nodes = lagrangeSteps(shape, order).map((steps) => ({ local: steps.map((step) => step / order), weight: 0 }));
    return tabulate(shape, flow.degree, nodes);
  });
  const elements = countElements(mesh);
  const [cellStart, cellTypes] = [new Uint32Array(elements + 1), new Uint8Array(elements)];
  for (let element = 0; element < elements; element++) {
    const shape = shapeOf(mesh, element);
    cellStart[element + 1] = cellStart[element] + nodesOf(shape).length;
    cellTypes[element] = CELLS[shape.name].types[Number(order > 1)];
  }
  const count = cellStart[elements];
  const reader = new FlowReader(mesh, flow);
  const [points, velocity] = [new Float64Array(3 * count), new Reals(3 * count)];
  const [density, pressure, mach, temperature] = Array.from({ length: 4 }, () => new Reals(count));
  for (let element = 0, node = 0; element < elements; element++) {
    const map = elementMap(mesh, element);
    for (const { basis, jets } of nodesOf(map.shape)) {
      const state = reader.stateAt(element, basis);
      points.set(positionAt(map, jets), 3 * node);
      velocity.set([state.u, state.v, state.w ?? 0], 3 * node);
      density[node] = state.density;
      pressure[node] = state.pressure;
      mach[node] = machOf(state, flow.gas);
      temperature[node++] = temperatureOf(state, flow.gas);
    }
  }
  return writeVtuGrid({
    points,
    cellStart,
    connectivity: new Uint32Array(count).map((_, node) => node),
    cellTypes,
    pointData: [
      { name: 'density', values: density },
      { name: 'velocity', values: velocity, components: 3 },
      { name: 'pressure', values: pressure },
      { name: 'mach', values: mach },
      { name: 'temperature', values: temperature },
    ],
    fieldData: [{ name: 'TimeValue', values: Float64Array.of(flow.progress.time) }],
  });
}
