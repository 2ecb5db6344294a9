import { expect, test } from 'vitest';
import { discretize } from '../dg/tables/discretization';
import { printForGpu } from '../wgsl/gpu';
import { solverKernels } from './kernels';
import { testRun } from './test-runs';

/** WGSL promises a function this many bytes of variables, and WebKit counts them. */
const MOST_VARIABLE_BYTES = 8192;
const { problem, scheme } = testRun('double-mach', 20);
const bends = new Float64Array();

// For each shape, the largest kernels in which a thread holds a whole element, and those in which threads share one.
test.each([
  ['triangle', 5, 0, 'colored', { adapt: 1 }],
  ['triangle', 3, 0, 'fused', {}],
  ['triangle', 5, 1, 'fused', { bends }],
  ['hybrid', 5, 0, 'colored', { bends }],
  ['hybrid', 3, 1, 'element', { bends }],
  ['tet', 3, 0, 'colored', {}],
  ['tet', 3, 1, 'buffer', {}],
])(
  'on %s meshes at degree %i, with viscosity %i and %s, every driver has room for the variables',
  (kind, degree, viscosity, surface, more) => {
    const own = { ...scheme, degree, limiter: true, ...more };
    const method = {
      problem: { ...problem, gas: { ...problem.gas, viscosity } },
      scheme: own,
      discretization: discretize({ kind, ...more }, own),
      backend: 'gpu',
      precision: 'f32',
      boundarySpeed: 1,
      surface,
      layout: 'blocked',
    };
    const kernels = solverKernels(method);
    for (const kernel of [kernels.surface, kernels.update].filter(Boolean)) {
      const { code, bindings } = printForGpu(kernel);
      // A kernel is one function, and each of its variables is a scalar of four bytes.
      expect(code).not.toMatch(/\bvar \w+(:| = (array|vec|mat))/);
      const bytes = 4 * code.match(/\bvar \w+ =/g).length;
      expect(bytes).toBeLessThanOrEqual(MOST_VARIABLE_BYTES);
      expect(bindings.filter(({ access }) => access !== 'uniform').length).toBeLessThanOrEqual(
        surface === 'fused' ? 10 : 8,
      );
    }
  },
);
