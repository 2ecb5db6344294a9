import { atLeast, orderBetween, show, solve, type Check } from '../study';

export async function* supersonicVortex(): AsyncGenerator<Check> {
  for (const degree of [1, 2, 3]) {
    const coarse = await solve({ case: 'supersonic-vortex', mesh: 200, degree, backend: 'cpu' });
    const fine = await solve({ case: 'supersonic-vortex', mesh: 800, degree, backend: 'cpu' });
    const [from, to] = [coarse, fine].map((run) => `${show(run.densityError ?? NaN)} on ${run.elements}`);
    yield atLeast(
      `Degree ${degree}, f64: order, from ${from} to ${to} triangles`,
      orderBetween(coarse, fine),
      degree + 0.4,
    );
  }
}
