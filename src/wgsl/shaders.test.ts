/** The shaders as one program, and what the compiler says of a faulty one. */
import { expect, test } from 'vitest';
import { printForGpu } from './gpu';
import { addShaders, keyOf, PACKAGE } from './link';
import { parse } from './parse';

addShaders(import.meta.glob('../../shaders/**/*.wesl', { query: '?raw', import: 'default', eager: true }));
const MODULES = new Map(Object.entries(PACKAGE).map(([path, text]) => [path, parse(text, path)]));

test('every import leads to a declaration, and is used', () => {
  const faults = [...MODULES].flatMap(([path, items]) =>
    items
      .filter((item) => item.kind === 'import')
      .filter(({ name, module, original }) => {
        const isDeclared = module.startsWith('host::') || MODULES.get(module)?.some((other) => other.name === original);
        return !isDeclared || !items.some(({ mentions }) => mentions.has(name));
      })
      .map(({ name }) => `${path}: ${name}`),
  );
  expect(faults).toEqual([]);
});

test('each constant that a module names is its own, or imported', () => {
  const strays = [...MODULES].flatMap(([path, items]) =>
    items
      .flatMap(({ mentions }) => [...mentions])
      .filter((word) => /^[A-Z][A-Z_]+$/.test(word) && !items.some(({ name }) => name === word))
      .map((word) => `${path}: ${word}`),
  );
  expect(strays).toEqual([]);
});

test("the host's constants are declared in tables.wesl alone, and each is used", () => {
  const declaring = [...MODULES].filter(([, items]) => items.some(({ kind }) => kind === 'override'));
  expect(declaring.map(([path]) => path)).toEqual(['package::tables']);
  const all = [...MODULES.values()].flat();
  const unused = declaring[0][1].filter(
    (item) => !all.some((other) => other !== item && other.mentions.has(item.name)),
  );
  expect(unused.filter(({ kind }) => kind === 'override').map(({ name }) => name)).toEqual([]);
});

const source = (body: string, constants = {}, library = '') => ({
  label: 'test',
  module: 'main',
  constants,
  hostModules: {
    library: `override WIDE: bool;\noverride SCALE: f32;\n${library}`,
    main: `import library::{WIDE, SCALE, half as halved};
var<storage, read_write> found: array<f32>;
@compute fn main(item: u32) {
  ${body}
}`,
  },
});
const HALVES =
  '@if(WIDE) fn half(x: f32) -> f32 { return 0.5 * x; }\n@else fn half(x: f32) -> f32 { return 0.25 * x; }';

test('imports follow conditions, and what is constant is worked out', () => {
  const printed = (WIDE: boolean) =>
    printForGpu(source('found[item] = halved(SCALE);', { WIDE, SCALE: 6 }, HALVES)).code;
  expect(printed(true)).toContain('found[item] = 3f;');
  expect(printed(false)).toContain('found[item] = 1.5f;');
});

test('a kernel is known by the constants that it reaches, and by no others', () => {
  const key = (constants) =>
    keyOf(source('found[item] = halved(1.0);', { WIDE: true, SCALE: 1, ...constants }, HALVES));
  expect(key({ SCALE: 2 })).toBe(key({}));
  expect(key({ WIDE: false })).not.toBe(key({}));
});

test.each([
  ['found[item] = SCALE;', {}, /^main, line 4: The host gives SCALE no real/],
  ['found[item] = halved(1.0);', {}, /^main, line 4: main imports halved from a module that does not have it/],
  ['\n\nfound[item] = tint;', {}, /^main, line 6: The name "tint" is unknown/],
  ['found[item] = vec2f();', {}, /^main, line 4: A value is not the real/],
  ['found[item] = 1.0 + item;', {}, /^main, line 4: .* real \+ uint/],
  ['found[item] = (vec2f() + vec3f()).x;', {}, /^main, line 4: .* unlike types/],
  ['found[item] = vec2f().z;', {}, /^main, line 4: There is no item 2/],
  ['found[item] = 1.0', {}, /^main, line 5: .* expects ";"/],
])('a fault is named with its file and line: %s', (body, constants, message) => {
  expect(() => printForGpu(source(body, constants))).toThrow(message);
});
