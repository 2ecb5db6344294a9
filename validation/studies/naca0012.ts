import { inRange, openMesh, solve, type Check, type Inputs } from '../study';

export async function* naca0012({ su2 }: Inputs): AsyncGenerator<Check> {
  for (const mesh of su2 ? [undefined, await openMesh(su2)] : [undefined]) {
    // The larger mesh runs on the CPU, which beats a software adapter.
    const {
      lift = NaN,
      drag = NaN,
      elements,
      steps,
    } = await solve({ case: 'naca0012', mesh, backend: mesh ? 'cpu' : 'gpu' });
    const what = `${mesh ? 'SU2 mesh, f64' : 'Generated mesh, f32'}, ${elements} triangles, ${steps} steps`;
    yield inRange(`${what}: lift`, lift, 0.31, 0.37);
    yield inRange(`${what}: drag`, drag, 0.019, 0.027);
  }
}
