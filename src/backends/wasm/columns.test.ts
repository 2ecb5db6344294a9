/** Random programs on columns and tables, in each way that the back ends have of running them, against plain JavaScript. */
import { setFlagsFromString } from 'node:v8';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { createRandom } from '../../mesh/random';
import { openNodeGpu } from '../../node/dawn';
import { REAL_ARRAYS } from '../../solver/backend';
import { hasRelaxedSimd } from '../../wgsl/wasm';
import { WasmBackend } from './wasm-backend';

if (!hasRelaxedSimd()) setFlagsFromString('--experimental-wasm-relaxed-simd');
const gpu = (await openNodeGpu())!;
const { GpuBackend } = await import('../gpu/gpu-backend');
afterAll(() => gpu.device.destroy());

/** More modes than a routine holds in registers, and a count of items that leaves a vector part full. */
const [MODES, POINTS, ITEMS] = [13, 3, 11];
const random = createRandom(1);
const entry = () => [0, 1, -1, random(), -random()][Math.floor(5 * random())] / 2 ** Math.floor(1.4 * random());
const matrix = (rows, columns) => Array.from({ length: rows }, () => Array.from({ length: columns }, entry));
const TABLES = {
  FACE: [0, 1, 2].map(() => ({ factors: [matrix(POINTS, MODES)] })),
  UNLIKE: [{ factors: [matrix(2, 5)] }, { factors: [matrix(4, MODES), matrix(POINTS, 4)] }],
  SQUARE: { factors: [matrix(MODES, MODES).map((row) => row.map((value) => value / 4))] },
};

const times = (factor, column, rows = factor.length) =>
  Array.from({ length: rows }, (_, row) =>
    column[0].map((_, at) => (factor[row] ?? []).reduce((sum, value, of) => sum + value * column[of][at], 0)),
  );
const through = (factors, column, rows) =>
  factors.reduce((x, factor, at) => times(factor, x, at === factors.length - 1 ? rows : undefined), column);
const transposed = (factor) => factor[0].map((_, at) => factor.map((row) => row[at]));
const apply = ({ factors }, column, rows) => through(factors, column, rows);
const applyTransposed = ({ factors }, column) => through(factors.map(transposed).reverse(), column, MODES);
const zip = (x, y, combine) => x.map((state, mode) => state.map((value, at) => combine(value, y[mode][at])));
const thereAndBack = (table, x, y) => zip(x, applyTransposed(table, apply(table, y, POINTS)), (p, q) => p + q / 8);

// Each statement is its WESL, and what it does to the columns `a` and `b` and the buffer's `out`.
const simple = fc.constantFrom(
  ['a += 0.25 * (b - a);', (v) => (v.a = zip(v.a, v.b, (p, q) => p + 0.25 * (q - p)))],
  ['b = abs(a) * (f32(item) / 16.0) - b;', (v) => (v.b = zip(v.a, v.b, (p, q) => (Math.abs(p) * v.item) / 16 - q))],
  ['{ let old = a; a = b; b = old; }', (v) => ([v.a, v.b] = [v.b, v.a])],
  ['a = apply(SQUARE, a);', (v) => (v.a = apply(TABLES.SQUARE, v.a, MODES))],
  [
    'a += applyTransposed(FACE[item % 3u], 0.125 * apply(FACE[item % 3u], b));',
    (v) => (v.a = thereAndBack(TABLES.FACE[v.item % 3], v.a, v.b)),
  ],
  [
    'b += applyTransposed(UNLIKE[item & 1u], 0.125 * apply(UNLIKE[item & 1u], a));',
    (v) => (v.b = thereAndBack(TABLES.UNLIKE[v.item & 1], v.b, v.a)),
  ],
  [
    'a[2] = b[0] * clamp(a[1].energy, -1.0, 1.0);',
    (v) =>
      (v.a = v.a.with(
        2,
        v.b[0].map((p) => p * Math.max(-1, Math.min(v.a[1].at(-1), 1))),
      )),
  ],
  ['out[item] = a;', (v) => (v.out = v.a)],
  ['out[item] += 0.5 * b;', (v) => (v.out = zip(v.out, v.b, (p, q) => p + 0.5 * q))],
  ['b = out[item];', (v) => (v.b = v.out)],
  ['b = Modes();', (v) => (v.b = zip(v.b, v.b, () => 0))],
);
const sequence = (statement) =>
  fc
    .array(statement, { minLength: 1, maxLength: 3 })
    .map((all) => [all.map(([text]) => text).join(' '), (v) => all.forEach(([, run]) => run(v))]);
const program = sequence(
  fc.oneof(
    sequence(simple),
    fc
      .tuple(sequence(simple), sequence(simple))
      .map(([yes, no]) => [
        `if (item % 3u == 1u) { ${yes[0]} } else { ${no[0]} }`,
        (v) => (v.item % 3 === 1 ? yes : no)[1](v),
      ]),
    // Threads that share an item cannot look into its states in a loop of their own length.
    sequence(simple.filter(([text]) => !text.includes('energy'))).map(([text, run]) => [
      `for (var round = 0u; round < item % 3u; round++) { ${text} }`,
      (v) => Array.from({ length: v.item % 3 }, () => run(v)),
    ]),
  ),
);

const kernel = (body) => `import package::physics::euler::State;
alias Modes = column<State, ${MODES}>;
alias Trace = column<State, ${POINTS}>;
override FACE: array<table<Modes, Trace>, 3>;
override UNLIKE: array<table<Modes, Trace>, 2>;
override SQUARE: table<Modes, Modes>;
@room(${ITEMS}u) var<storage, read> given: array<Modes>;
@room(${ITEMS}u) var<storage, read_write> out: array<Modes>;
@compute fn main(item: u32) {
  if (item >= ${ITEMS}u) { return; }
  var a = given[item];
  var b = out[item];
  ${body}
  out[item] += a + 0.5 * b;
}`;

const cpu = (precision, isRelaxed) => () => Object.assign(new WasmBackend({ precision, threads: 1 }), { isRelaxed });

test.each([
  ['in memory, in f32', cpu('f32', false), 4, { resident: 'Modes' }, 25],
  ['in memory and planar, in f64', cpu('f64', false), 5, { resident: 'Modes', isPlanar: true }, 15],
  ['in memory, with relaxed SIMD', cpu('f32', true), 5, { resident: 'Modes' }, 15],
  ['written out, with relaxed SIMD', cpu('f64', true), 4, {}, 8],
  ["shared among a GPU's threads", () => new GpuBackend(gpu.device), 5, { sharers: 5, sparesRegisters: true }, 8],
])('columns %s give what JavaScript does', async (_, open, variables, schedule, numRuns) => {
  const columns = () =>
    Array.from({ length: ITEMS }, () => Array.from({ length: MODES }, () => Array.from({ length: variables }, random)));
  const stored = (all) => (schedule.isPlanar ? transposed(all) : all).flat(2);
  const agrees = fc.asyncProperty(program, async ([body, run]) => {
    const [backend, given, out] = [open(), columns(), columns()];
    const Reals = REAL_ARRAYS[backend.precision];
    const size = Reals.BYTES_PER_ELEMENT * ITEMS * MODES * variables;
    const buffers = await backend.allocate({ given: size, out: size });
    backend.write(buffers.given, 0, new Reals(stored(given)));
    backend.write(buffers.out, 0, new Reals(stored(out)));
    const source = {
      label: 'test',
      module: 'test',
      hostModules: { test: kernel(body) },
      constants: { ...TABLES, SPACE: variables === 5 },
      schedule,
    };
    const launch = { bound: { kernel: await backend.compile(source), buffers }, items: ITEMS };
    const { contents } = await backend
      .run({ untimed: [launch], reads: [{ buffer: buffers.out }] })
      .finally(() => backend.destroy());
    const expected = stored(
      given.map((a, item) => {
        const values = { a, b: out[item], out: out[item], item };
        run(values);
        return zip(
          values.out,
          zip(values.a, values.b, (p, q) => p + 0.5 * q),
          (p, q) => p + q,
        );
      }),
    );
    const gaps = expected.map((value, at) => Math.abs(value - new Reals(contents[0])[at]));
    expect(Math.max(...gaps) / Math.max(...expected.map(Math.abs))).toBeLessThan(
      backend.precision === 'f32' ? 1e-5 : 1e-14,
    );
  });
  await fc.assert(agrees, { seed: 1, numRuns, endOnFailure: true });
});
