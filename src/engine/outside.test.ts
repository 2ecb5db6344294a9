/** A boundary's expressions give the same values in a kernel, on either back end, as plain functions do. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WasmBackend } from '../backends/wasm/wasm-backend';
import { readCase } from '../cases/read-case';
import { randomExpressions } from '../cases/test-expressions';
import { boundariesModule } from '../dg/outside';
import { openNodeGpu } from '../node/dawn';
import { type Backend, REAL_ARRAYS } from '../solver/backend';

const KERNEL = `
import host::boundaries::outsideGas;
var<uniform> count: vec4u;
var<storage, read> places: array<vec4f>;
var<storage, read_write> states: array<vec4f>;

@compute
fn evaluate(index: u32) {
  if (index >= count.x) { return; }
  let gas = outsideGas(index / 8u, places[index].xy, places[index].z);
  states[index] = vec4f(gas.density, gas.velocity, gas.pressure);
}`;

const samples = [
  ...fc.sample(randomExpressions, { seed: 1, numRuns: 45 }),
  { text: 'x < 9 ? 1 : sqrt(-1) + 1e99', at: () => 1 },
  { text: 'tanh(1000 * x) + (0 * x)^(0 * y) + (0 * x)^2.5', at: (x: number) => Math.tanh(1000 * x) + 1 },
  { text: '(x - 3)^floor(t + 1)', at: (x: number, _: number, time: number) => (x - 3) ** Math.floor(time + 1) },
];
const conditions = samples.map(({ text }) => ({
  kind: 'inflow' as const,
  outside: readCase({ name: '', text: `mesh = "m"\n[initial]\ndensity = 1\npressure = 1\nu = "${text}"` }).initial
    .state,
}));
const places = Array.from({ length: 8 * samples.length }, (_, at) =>
  [2 * Math.sin(at + 1), 2 * Math.cos(3 * at), 1.1 + Math.sin(7 * at), 0].map(Math.fround),
);

async function largestError(backend: Backend) {
  const Reals = REAL_ARRAYS[backend.precision];
  const input = Reals.from(places.flat());
  const kernel = await backend.compile({
    label: 'evaluate',
    module: 'test',
    hostModules: { test: KERNEL, 'host::boundaries': boundariesModule({ conditions }, 2) },
    constants: { GAMMA: 1.4, SPACE: false },
  });
  const buffers = await backend.allocate({ count: 16, places: input.byteLength, states: input.byteLength });
  backend.write(buffers.count, 0, Uint32Array.of(places.length));
  backend.write(buffers.places, 0, input);
  const { contents } = await backend.run({
    timed: [{ bound: { kernel, buffers }, items: places.length }],
    reads: [{ buffer: buffers.states }],
  });
  backend.destroy();
  const states = new Reals(contents[0]);
  const errors = places.map(([x, y, time], at) => {
    const wanted = samples[at >> 3].at(x, y, time);
    return Math.abs(states[4 * at + 1] - wanted) / (1 + Math.abs(wanted));
  });
  return Math.max(...errors);
}

test.each([
  ['f64', 1e-12],
  ['f32', 1e-5],
] as const)('on the CPU in %s', async (precision, tolerance) => {
  expect(await largestError(new WasmBackend({ precision, threads: 1 }))).toBeLessThan(tolerance);
});

test('on the GPU', async () => {
  const { device } = (await openNodeGpu())!;
  const { GpuBackend } = await import('../backends/gpu/gpu-backend');
  // WGSL lets a sine be off by 2⁻¹¹, and an expression may nest two.
  expect(await largestError(new GpuBackend(device)).finally(() => device.destroy())).toBeLessThan(2e-3);
});
