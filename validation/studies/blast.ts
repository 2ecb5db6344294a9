import { endsPositive, keepsMass, solve, type Check } from '../study';

export async function* blast(): AsyncGenerator<Check> {
  for (const degree of [1, 2, 3, 4, 5]) {
    const mesh = degree < 3 ? 2000 : 400;
    const run = await solve({ case: 'blast', mesh, degree, backend: 'gpu' });
    yield endsPositive(`Degree ${degree}, ${run.elements} triangles`, run);
    yield keepsMass(`Degree ${degree}`, run);
  }
  yield keepsMass('Degree 2', await solve({ case: 'blast', mesh: 1000, degree: 2, backend: 'cpu' }));
}
