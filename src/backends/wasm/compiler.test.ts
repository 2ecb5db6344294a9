/** Random programs, compiled and run on several items at once, against the same programs in JavaScript. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { REAL_ARRAYS } from '../../solver/backend';
import { WasmBackend } from './wasm-backend';

/** An odd count leaves a vector part full. */
const ITEMS = 23;
const NAMES = ['a', 'b', 'c', 'd'];

const kernel = (body, declarations = '') => `${declarations}
var<storage, read> given: array<vec4f>;
var<storage, read_write> found: array<vec4f>;
@compute fn main(item: u32) {
  if (item >= ${ITEMS}u) { return; }
  ${body}
}`;

async function run(source, precision, given = []) {
  const Reals = REAL_ARRAYS[precision];
  const backend = new WasmBackend({ precision, threads: 1 });
  backend.isRelaxed = false;
  const size = 4 * Reals.BYTES_PER_ELEMENT * (ITEMS + 1);
  const buffers = await backend.allocate({ given: size, found: size });
  backend.write(buffers.given, 0, new Reals(given));
  const bound = {
    kernel: await backend.compile({ label: 'test', module: 'test', hostModules: { test: source }, constants: {} }),
    buffers,
  };
  const { contents } = await backend.run({ timed: [{ bound, items: ITEMS }], reads: [{ buffer: buffers.found }] });
  backend.destroy();
  // The sign of a zero is not promised.
  return [...new Reals(contents[0])].map((value) => value + 0);
}

// Each piece of a program is a pair: its WGSL, and its JavaScript, in which `round` is the precision's rounding.
const pairs = (parts, wgsl, script = wgsl) =>
  fc.tuple(...parts).map((all) => [wgsl(...all.map((part) => part[0])), script(...all.map((part) => part[1]))]);
const same = (...texts) => fc.constantFrom(...texts.map((text) => [text, text]));
const { block } = fc.letrec((tie) => ({
  real: fc.oneof(
    { maxDepth: 3 },
    same(...NAMES),
    pairs(
      [tie('real'), same('+', '-', '*'), same(...NAMES, '0.0', '1.0', '(-1.0)', '0.25')],
      (x, op, y) => `(${x} ${op} ${y})`,
      (x, op, y) => `round(${x} ${op} ${y})`,
    ),
    pairs(
      [same('min', 'max'), tie('real'), tie('real')],
      (f, x, y) => `${f}(${x}, ${y})`,
      (f, x, y) => `Math.${f}(${x}, ${y})`,
    ),
    pairs(
      [tie('real'), tie('real')],
      (x, y) => `(${x} / (1.0 + sqrt(abs(${y}))))`,
      (x, y) => `round(${x} / round(1 + round(Math.sqrt(Math.abs(${y})))))`,
    ),
    pairs(
      [same('sin', 'tanh', 'floor'), tie('real')],
      (f, x) => `${f}(${x})`,
      (f, x) => `round(Math.${f}(${x}))`,
    ),
    pairs(
      [tie('real'), tie('real'), tie('test')],
      (x, y, t) => `select(${x}, ${y}, ${t})`,
      (x, y, t) => `(${t} ? ${y} : ${x})`,
    ),
    pairs([tie('real'), tie('real')], (x, y) => `choose(${x}, ${y}, item)`),
    fc.constant(['f32(item / 2u)', '(item >> 1)']),
  ),
  test: fc.oneof(
    { maxDepth: 2 },
    pairs([same(...NAMES), same('<', '>=', '!='), tie('real')], (x, op, y) => `(${x} ${op} ${y})`),
    fc.constantFrom(
      ['(item % 4u == 1u)', '(item % 4 === 1)'],
      ['(given[0].x > 0.0)', '(given[0] > 0)'],
      ['true', 'true'],
    ),
    pairs([tie('test'), same('&&', '||'), tie('test')], (x, op, y) => `(${x} ${op} !${y})`),
  ),
  statement: fc.oneof(
    { maxDepth: 3 },
    pairs([same(...NAMES), tie('real')], (name, x) => `${name} = clamp(${x}, -9.0, 9.0);`),
    pairs(
      [tie('real')],
      (x) => `found[item].w = ${x};`,
      (x) => `found[3] = ${x};`,
    ),
    pairs([tie('test'), tie('block'), tie('block')], (t, x, y) => `if (${t}) { ${x} } else { ${y} }`),
    pairs(
      [fc.constantFrom(['(item & 3u)', '(item & 3)'], ['2u', '2']), tie('block')],
      (n, x) => `for (var k = 0u; k < ${n}; k++) { a += f32(k); ${x} }`,
      (n, x) => `for (let k = 0; k < ${n}; k++) { a = round(a + k); ${x} }`,
    ),
  ),
  block: fc
    .array(tie('statement'), { minLength: 1, maxLength: 3 })
    .map((all) => [0, 1].map((side) => all.map((each) => each[side]).join(' '))),
}));

const CHOOSE = `fn choose(x: f32, y: f32, item: u32) -> f32 {
  if (x > y) { if (item > 9u) { return y; } }
  switch (item & 3u) { case 0u, 1u: { return x; } default: { } }
  return -y;
}`;
const choose = (x, y, item) => (x > y && item > 9 ? y : (item & 3) < 2 ? x : -y);
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

test.each(['f32', 'f64'])(
  'a random program gives, in every lane, the bits that JavaScript does in %s',
  async (precision) => {
    const inputs = fc.array(
      fc.integer({ min: -300, max: 300 }).map((count) => Math.fround(count / 97)),
      { minLength: 4 * ITEMS, maxLength: 4 * ITEMS },
    );
    const agrees = fc.asyncProperty(block, inputs, async ([wgsl, script], given) => {
      const loads = NAMES.map((name, at) => `var ${name} = given[item][${at}];`).join(' ');
      const source = kernel(`${loads} ${wgsl} found[item] = vec4f(a, b, c + d, found[item].w);`, CHOOSE);
      const plain = new Function(
        'round',
        'choose',
        'clamp',
        'given',
        'item',
        ...NAMES,
        `const found = [0, 0, 0, 0]; ${script} return [a, b, round(c + d), found[3]];`,
      );
      const round = precision === 'f32' ? Math.fround : Number;
      const expected = Array.from({ length: ITEMS }, (_, item) =>
        plain(round, choose, clamp, given, item, ...given.slice(4 * item, 4 * item + 4)),
      );
      expect(await run(source, precision, given)).toEqual([...expected.flat().map((value) => value + 0), 0, 0, 0, 0]);
    });
    await fc.assert(agrees, { seed: 1, numRuns: 150 });
  },
);

test('literals keep all their digits in f64', async () => {
  const found = await run(kernel('found[item] = vec4f(0.1234567890123456, 1.0 / 3.0, 1e-300, f32(0x7fu));'), 'f64');
  expect(found.slice(0, 4)).toEqual([0.1234567890123456, 1 / 3, 1e-300, 127]);
});

test.each([
  ['loop { }', /line \d+: .*"loop/],
  ['found[item].xy = vec2f();', /swizzle/],
  ['found[item].x = smoothstep(0.0, 1.0, 0.5);', /"smoothstep"/],
  ['found[item].x = missing;', /name "missing" is unknown/],
  ['for (var k = 0u; k < item; k++) { return; }', /return from a loop/],
])('what the compiler cannot take is named, and never miscompiled: %s', async (body, message) => {
  await expect(run(kernel(body), 'f32')).rejects.toThrow(message);
});
