import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CASE_NAMES, caseOf, caseTextOf } from '.';
import { createStateField } from '../dg/problem';
import { sideEnds } from '../mesh/boundary';
import { listBoundarySides, totalArea } from '../mesh/geometry';
import { CaseError } from './errors';
import { decodeCase, readCase } from './read-case';
import { ownMesh, setUpCase } from './test-cases';

const BOX = '[domain]\nbox = [0, 0, 2, 1]\n';
const REST = '[initial]\ndensity = 1\npressure = 1\n';

const read = (text: string, set = {}) => readCase({ name: 'a.toml', text }, set);
const meshOf = (caseText: string, elements = 200) => ownMesh('a.toml', elements, { caseText });
const setUp = (caseText: string, elements?: number) => setUpCase('a.toml', meshOf(caseText, elements), { caseText });

test.each([
  [`${BOX}[initial]\ndensty = 1`, 'line 4, column 1: there is no key "densty" in initial. Did you mean "density"?'],
  [`${BOX}[intial]`, 'line 3, column 2: there is no key "intial" in a case file. Did you mean "initial"?'],
  [`${BOX}${REST}until = 1`, 'line 6, column 1: "until" belongs above the first table'],
  [
    `${BOX}${REST}u = "2 * hieght"\n[parameters]\nheight = 1`,
    'line 6, column 10: there is no symbol "hieght". Did you mean "height"?',
  ],
  [`${BOX}${REST}u = 2 * x`, 'line 6, column 6: the line should end here. An expression goes in quotes'],
  [`${BOX}${REST}u = .5`, 'line 6, column 5: ".5" is not a number in TOML. Write 0.5.'],
  [`${BOX}${REST}density = 2`, 'line 6, column 1: "density" is given twice'],
  [`${BOX}${REST}temperature = 2`, 'line 6, column 1: give only two of'],
  [
    `${BOX}${REST}[parameters]\na = "b"\nb = "c + 1"\nc = "a"`,
    'line 7, column 1: parameters use each other in a circle: a → b → c → a.',
  ],
  [`${BOX}${REST}[parameters]\ng = "gamma"\n[gas]\ngamma = "g"`, 'in a circle: g → gamma → g.'],
  [`${BOX}${REST}[parameters]\nx = 1`, 'the name x is taken'],
  [`${BOX}${REST}[gas]\ngamma = 1`, 'line 7, column 9: gamma must be above 1, not 1.'],
  [`until = "x"\n${BOX}${REST}`, 'until cannot depend on x'],
  [`until = 1\nsteady = true\n${BOX}${REST}`, 'either until or steady'],
  [`version = 2\nnew = 1`, 'line 1, column 11: version must be 1'],
  [`mesh = "C:\\meshes\\a.msh"\n${REST}`, 'line 1, column 11: this \\ starts no escape. In a path, write /.'],
  [`mesh = "meshes\\tube.msh"\n${REST}`, 'line 1, column 9: mesh must be a path, with / in place of \\.'],
  [REST, 'needs a [domain] table'],
  [
    `${REST}[domain]\noutline = [{ name = "a", from = [0, 0], y = "sin(1e5 * x)" }, { name = "b", from = [1, 1] }]`,
    'line 5, column 12: this curve is not finite, or varies too fast',
  ],
  [`${BOX}${REST}[boundary.left]\nkind = "inlet"`, 'line 7, column 9: kind cannot be "inlet". Did you mean "inflow"?'],
  [`${BOX}${REST}[boundary.left]\nkind = "wall"\nu = 1`, 'line 8, column 1: a boundary of kind wall takes no "u"'],
  [
    `${BOX}${REST}[boundary.lfet]\nkind = "wall"`,
    'line 6, column 11: the mesh has no boundary "lfet". Did you mean "left"?',
  ],
  [
    `${BOX}${REST}[boundary]\nleft = { kind = "periodic", with = "right" }\nright.kind = "wall"`,
    'line 8 gives it another use',
  ],
  [`${BOX}${REST}[boundary]\nleft = { kind = "periodic", with = "top" }`, 'periodic boundaries "left" and "top"'],
  [
    `${BOX}[initial]\ndensity = 1\npressure = "1 - x"`,
    /line 5, column 1: the initial pressure is -[\d.]+ at \(1\.\d+, [\d.]+\)/,
  ],
  [`${BOX}${REST}u = "sqrt(x - 1)"`, 'line 6, column 1: the initial u is NaN at (0.'],
  [
    `until = 2\n${BOX}${REST}[boundary.left]\nkind = "inflow"\npressure = "1 - t"`,
    /line 9.*pressure is 0 at \(0, [\d.]+\) and t = 1\./,
  ],
  [
    `${BOX}${REST}[[domain.body]]\ncircle = [0.1, 0.5, 0.2]`,
    'line 6, column 10: body "body" must lie inside the domain',
  ],
  [`${BOX}${REST}[[domain.body]]\ncircle = [1, 0.5, 0.2]\n[[domain.body]]\ncircle = [1.1, 0.5, 0.2]`, 'overlaps'],
  [
    `${BOX}${REST}[[domain.body]]\npolygon = [[0.2, 0.2], [1.5, 0.8], [1.5, 0.1], [0.2, 0.4]]`,
    'line 6, column 10: this shape crosses itself',
  ],
  [
    `${BOX}${REST}[[domain.body]]\npolygon = [[0.5, 0.5], [1.5, 0.4], [1.5, 0.6]]\n[[domain.body]]\npolygon = [[1, 0.1], [1.1, 0.9], [0.9, 0.9]]`,
    'line 8, column 10: body "body" overlaps',
  ],
  [
    `${BOX}${REST}[boundary.top]\nkind = "interior"\nu = 1`,
    'line 8, column 1: a boundary of kind interior takes no "u"',
  ],
  [`${BOX}${REST}[boundary.top]\nkind = "interior"`, 'line 6, column 11: "top" cannot be interior'],
  [
    `${REST}[domain]\noutline = [{ name = "floor", from = [0, 0] }, { name = "b", from = [1, 0] },
      { name = "roof", from = [1, 0.49], y = "(x - 0.3)^2" }, { name = "d", from = [0, 0.09] }]`,
    /line 5, column 1: "floor" touches "roof" at \(0\.(3|299)\d*, 0\)/,
  ],
  [
    `${BOX}${REST}[[domain.body]]\ncircle = [0.5, 0.4, 0.1]\n[[domain.body]]\ncircle = [0.62, 0.56, 0.1]`,
    /line 8, column 10: body "body" touches "body" at \(0\.56, 0\.48\)/,
  ],
  [
    `${BOX}${REST}[[domain.body]]\ncircle = [1, 0.2, 0.2]\nangle = 1\nat = [0, "0.2 + sin(pi / 180) - 0.2 * cos(pi / 180)"]`,
    'touches "bottom"',
  ],
  [
    `${BOX}${REST}[[domain.body]]\npolygon = [[0.5, 0.2], [1.5, 0.2], [1, 0.2], [1, 0.7]]`,
    'line 6, column 10: this shape touches itself, or doubles back, at (1, 0.2)',
  ],
  [`${BOX}${REST}[[domain.body]]\nairfoil = "clark-y"`, 'a four-digit NACA section'],
  [`${BOX}${REST}[boundary.top]\nkind = "no-slip"`, 'a no-slip wall needs a viscosity'],
])('mistake %# gets its line and its cause', (text, message) => expect(() => setUp(text)).toThrow(message));

test('a file saved on Windows reads the same', () => {
  const text = caseTextOf({ case: 'double-mach' });
  const saved = `\uFEFF${text.replaceAll('\n', '\r\n')}`;
  const files = [Buffer.from(saved), Buffer.from(saved, 'utf16le'), Buffer.from(saved.slice(1), 'latin1')];
  for (const bytes of files) expect(read(decodeCase('a.toml', bytes))).toEqual(read(text));
  expect(read(`mesh = 'meshes\\a.msh'\n${REST}`).meshFile).toBe('meshes/a.msh');
});

test('every way that TOML has to write a table or a value reads the same', () => {
  const texts = [
    `${BOX}[initial]\ndensity = 1000\npressure = "1 + x"`,
    `domain.box = [ # corners\n 0, +0.0, 0x2, 1e0,\n]\n"initial" = { 'density' = 1_000, pressure = '1 + x' }`,
    `${BOX}[ initial ] # gas\ndensity = "1\\u0030^3"\npressure = """\n1 + \\\n  x"""`,
  ];
  const [first, ...others] = texts
    .map((text) => read(text))
    .map(({ region, initial }) => [region, createStateField(initial.state)(2, 0)]);
  expect(first[1]).toEqual({ density: 1000, u: 0, v: 0, pressure: 3 });
  for (const other of others) expect(other).toEqual(first);
});

test('parameters can be set, and the numeric ones are listed', () => {
  const text = `until = "2 * a"\n${BOX}${REST}[parameters]\nb = "a + 1"\na = 2\nwave = "sin(x)"`;
  expect(read(text, { a: 'pi' })).toMatchObject({
    endTime: 2 * Math.PI,
    parameters: [{ name: 'a', value: Math.PI, written: 2, place: { line: 9 } }],
  });
  expect(() => read(text, { wav: 1 })).toThrow('no parameter "wav". Did you mean "wave"?');
  expect(() => read(text, { a: '2 +' })).toThrow('in the setting "a=2 +"');
});

test('a state takes what it leaves out from [exact], and that from [initial]', () => {
  const { problem, groups } = setUp(`${BOX}[gas]\nconstant = 2\n[initial]\ntemperature = 3\npressure = 12\nv = 5
[exact]\nu = "t"\n[boundary]\nleft = { kind = "inflow", temperature = 1 }\nright = { kind = "outflow", pressure = 7 }`);
  const outside = (name: string) => {
    const [side] = groups.find((group) => group.name === name)!.sides;
    return createStateField(problem.conditions[problem.sideKinds[side]].outside)(0, 0, 4);
  };
  expect(outside('top')).toEqual({ density: 2, u: 4, v: 5, pressure: 12 });
  expect(outside('left')).toEqual({ density: 6, u: 4, v: 5, pressure: 12 });
  expect(outside('right')).toEqual({ density: 2, u: 4, v: 5, pressure: 7 });
});

describe('a domain', () => {
  test('has the area of its curves, in either direction', () => {
    const edges = [
      '{ name = "a", from = [0, 0] }, { name = "b", from = [0, "h"], y = "h" }, { name = "c", from = [1, "h"] }, { name = "d", from = [1, 0] }',
      '{ name = "a", from = [1, 0], center = [0, 0] }, { name = "b", from = [0, 1] }, { name = "c", from = [0, 0] }',
    ];
    const areas = edges.map((each) =>
      totalArea(meshOf(`${REST}[parameters]\nh = "1 + x^2"\n[domain]\noutline = [${each}]`, 2000)),
    );
    expect(areas).toEqual([expect.closeTo(4 / 3, 3), expect.closeTo(Math.PI / 4, 3)]);
  });

  test('leaves out its bodies, which are turned and moved', () => {
    const mesh = meshOf(
      `${REST}[domain]\nbox = [-3, -2, 3, 2]\n[[domain.body]]\ncircle = [-2, 0, 0.5]
[[domain.body]]\npolygon = [[0, -1.5], [1, -1.5], [0, -1]]
[[domain.body]]\nairfoil = "naca2412"\nscale = 2\nangle = 30\nat = [0, 1]`,
      3000,
    );
    // A section that is 12% thick has an area of 0.0817 chords squared.
    expect(24 - totalArea(mesh)).toBeCloseTo(Math.PI / 4 + 0.25 + 4 * 0.0817, 2);
    const foil = listBoundarySides(mesh).filter((side) => mesh.boundaryNames[mesh.boundary[side]] === 'airfoil');
    const [tail] = foil.map((side) => sideEnds(mesh, side)[0]).sort((a, b) => b[0] - a[0]);
    expect(tail).toEqual([expect.closeTo(Math.sqrt(3), 9), expect.closeTo(0, 9)]);
  });

  test('joins one pair of sides, even with a body near one of them', () => {
    const periodic = '[boundary.right]\nkind = "periodic"\nwith = "left"';
    const { groups } = setUp(`${BOX}${REST}[[domain.body]]\ncircle = [0.2, 0.5, 0.1]\n${periodic}`, 500);
    expect(groups.map(({ name, kind }) => `${name} ${kind}`)).toEqual(['bottom farfield', 'top farfield', 'body wall']);
  });
});

test('a case is plain data', () => {
  for (const name of CASE_NAMES) expect(structuredClone(caseOf({ case: name }))).toEqual(caseOf({ case: name }));
});

test('a damaged case file is accepted, or refused cleanly', () => {
  const piece = fc.constantFrom(...'[]{}"\'=,.#\\\n-09e x', '', '"""', '[[', '__proto__', '1e999', '\n[domain.body]\n');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), piece), { minLength: 1, maxLength: 3 });
  const isClean = fc.property(fc.constantFrom(...CASE_NAMES), edits, (name, changes) => {
    const text = changes.reduce(
      (old, [at, cut, added]) => old.slice(0, at % old.length) + added + old.slice((at % old.length) + cut),
      caseTextOf({ case: name }),
    );
    try {
      read(text);
    } catch (error) {
      expect(error).toBeInstanceOf(CaseError);
    }
  });
  fc.assert(isClean, { seed: 1, numRuns: 1500 });
});
