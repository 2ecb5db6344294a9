import { keepsMass, solve, type Check } from '../study';

export async function* kelvinHelmholtz(): AsyncGenerator<Check> {
  for (const backend of ['cpu', 'gpu'] as const) {
    const run = await solve({ case: 'kelvin-helmholtz', mesh: 2000, backend });
    yield keepsMass(`Degree 1, ${run.elements} triangles, ${run.steps} steps`, run);
  }
}
