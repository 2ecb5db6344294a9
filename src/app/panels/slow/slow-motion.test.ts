import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCpuSolver } from '../../../backends/wasm/cpu-solver';
import { colorAndOrder } from '../../../engine/prepare';
import { parseSettings } from '../../../engine/settings';
import { generateWorkload } from '../../../lab/workloads';
import { countElements } from '../../../mesh/mesh';
import { SURFACES } from '../../../solver/options';
import { cutPatch } from '../../../view/pictures/patch';
import { listLaunches, takeCensus } from './launches';

const settings = parseSettings({ case: 'kelvin-helmholtz', degree: 0 });
const { problem, scheme, flow } = await generateWorkload(settings, 300);

test.each([...SURFACES.map((surface) => [surface, 'minimal'] as const), ['colored', 'greedy'] as const])(
  "the launches played are the solver's own: %s, %s",
  async (surface, method) => {
    const colored = colorAndOrder(problem.mesh, { ...settings, method });
    const solver = await createCpuSolver(problem, colored, scheme, flow, { surface, layout: 'blocked', threads: 1 });
    const kernels = (await solver.timeKernels(1)).map(({ kernel }) => kernel);
    const census = takeCensus(colored, colored.colorStart.length - 1);
    const launches = listLaunches(solver.execution.surface, census);
    solver.destroy();
    expect(
      launches.map(({ finds, updates }) => (updates ? 'update' : finds.length > 1 ? 'all' : `color ${finds}`)),
    ).toEqual(kernels.map((kernel) => /update|color \d|all/.exec(kernel)?.[0]));
    expect(launches.flatMap(({ feeds }) => feeds)).toEqual(census.sides.map((_, at) => at + 1));
  },
);

test('a patch of a periodic mesh has whole elements, each with a color once, wherever it is cut', () => {
  const colored = colorAndOrder(problem.mesh, settings);
  const place = fc.double({ min: -1, max: 2, noNaN: true });
  const isWhole = fc.property(place, place, fc.integer({ min: 12, max: 400 }), (x, y, count) => {
    const { faces, width } = cutPatch(colored, [x, y], 1.5, count);
    const elements = new Set(faces.map(({ element }) => element));
    expect(elements.size).toBeGreaterThanOrEqual(Math.min(count, countElements(colored.mesh)));
    expect(new Set(faces.map(({ element, color }) => `${element} ${color}`)).size).toBe(3 * elements.size);
    expect(width).toBeGreaterThan(0);
    const turns = faces.map(
      ({ from, to, center }) => (to[0] - from[0]) * (center[1] - from[1]) - (to[1] - from[1]) * (center[0] - from[0]),
    );
    expect(Math.min(...turns)).toBeGreaterThan(0);
  });
  fc.assert(isWhole, { seed: 1, numRuns: 30 });
});
