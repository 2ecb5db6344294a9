import { describe, expect, test } from 'vitest';
import { colorMesh } from '../../coloring/color';
import { refineDisk } from '../../coloring/refinement/paint';
import { sideEnds } from '../../mesh/boundary';
import { connect } from '../../mesh/connect';
import { generateDomain, generateShape } from '../../mesh/generators';
import { arc, box, line, polygon, type Domain } from '../../mesh/generators/domain';
import { listBoundarySides, totalArea, type Point } from '../../mesh/geometry';
import { countElements } from '../../mesh/mesh';
import { CASE_NAMES } from '..';
import { ownMesh, setUpCase } from '../test-cases';
import { BOUNDARY_KINDS, type Problem } from '../../dg/problem';
import { guessBoundaryKind } from './guess';

const kindsOf = (...setting: Parameters<typeof setUpCase>): Record<string, string> =>
  Object.fromEntries(setUpCase(...setting).groups.map((group) => [group.name, group.kind]));
const withHole = (outer: Domain, name: string): Domain => ({
  loops: [...outer.loops, [arc(name, [0, 0], 1, 0, -2 * Math.PI)]],
});

test.each(CASE_NAMES)('%s keeps its own mesh as it is', (name) => {
  const mesh = ownMesh(name);
  expect(setUpCase(name, mesh).problem.mesh).toBe(mesh);
});

test('a mesh with no names gets its kinds from where its sides lie', () => {
  const { problem, groups } = setUpCase('double-mach', connect(ownMesh('double-mach')));
  expect(groups).toMatchObject([{ name: 'untagged', kind: 'mixed', source: 'case' }]);
  for (const side of listBoundarySides(problem.mesh)) {
    const [from, to] = sideEnds(problem.mesh, side);
    const isWall = from[1] === 0 && to[1] === 0 && from[0] >= 1 / 6;
    const expected = isWall ? 'wall' : from[0] === 4 && to[0] === 4 ? 'outflow' : 'inflow';
    expect(BOUNDARY_KINDS[problem.sideKinds[side]]).toBe(expected);
  }
});

test('given kinds override, and an unknown name lists the names there are', () => {
  const mesh = ownMesh('sod');
  expect(kindsOf('sod', mesh, { boundaries: { right: 'outflow' } })).toMatchObject({ left: 'wall', right: 'outflow' });
  expect(() => setUpCase('sod', mesh, { boundaries: { roof: 'wall' } })).toThrow(
    /"roof".*"bottom", "right", "top", "left"/,
  );
});

test('a mesh that does not fit is refused with the cause', () => {
  expect(() => setUpCase('double-mach', ownMesh('sod'))).toThrow(/box is \[0, 1\] × \[0, 0.1\].*\[0, 4\] × \[0, 1\]/);
  expect(() => setUpCase('forward-step', generateDomain(box(0, 0, 3, 1), 200))).toThrow(/area is 3, .* is 2.52/);
  expect(() => setUpCase('naca0012', ownMesh('sod'))).toThrow(/no hole for an airfoil/);
  expect(() => setUpCase('free-stream', generateShape('sphere', 100))).toThrow(/can be colored but not solved/);
});

test.each(['quads', 'hybrid'] as const)('%s are split into triangles, with a note', (shape) => {
  const mesh = generateShape(shape, 300);
  const { problem, notes } = setUpCase('double-mach', mesh);
  expect(countElements(problem.mesh)).toBe(mesh.corners.length - 2 * countElements(mesh));
  expect(totalArea(problem.mesh)).toBeCloseTo(4, 12);
  expect(problem.mesh.boundaryNames).toEqual(mesh.boundaryNames);
  expect(notes.join()).toMatch(/split into triangles/);
});

test('a mesh with hanging points is made conforming', () => {
  const base = ownMesh('double-mach');
  const { colors } = colorMesh(base, { method: 'minimal', seed: 1 });
  const refined = refineDisk(base, colors, { x: 1, y: 0.1, radius: 0.5, levels: 2 }).mesh;
  const { problem, notes } = setUpCase('double-mach', refined);
  expect(listBoundarySides(problem.mesh)).toHaveLength(listBoundarySides(refined).length);
  expect(new Set([...problem.mesh.leftFace, ...problem.mesh.rightFace])).toEqual(new Set([0, 1, 2]));
  expect(totalArea(problem.mesh)).toBeCloseTo(4, 12);
  expect(notes.join()).toMatch(/hanging points/);
});

test('a periodic case joins sides that face each other, and refuses others', () => {
  const periodic = ownMesh('kelvin-helmholtz');
  expect(setUpCase('kelvin-helmholtz', connect(periodic)).problem.mesh.right).toEqual(periodic.right);
  const lopsided = generateDomain({ ...box(0, 0, 1, 1), size: (x, _, scale) => (scale * (1 + x)) / 10 }, 300);
  expect(() => setUpCase('kelvin-helmholtz', lopsided)).toThrow(
    /periodic boundaries "left" and "right" have \d+ and \d+ points/,
  );
});

describe('guesses', () => {
  test.each([
    ['Wall_2', 'wall'],
    ['airfoil', 'wall'],
    ['inlet-wall', 'wall'],
    ['symmetry', 'wall'],
    ['velocityInlet', 'inflow'],
    ['in', 'inflow'],
    ['OUTFLOW', 'outflow'],
    ['Far_Field', 'farfield'],
    ['sidewalls', 'wall'],
    ['noslip', 'wall'],
    ['groundPlane', 'wall'],
    ['background', 'farfield'],
    ['foreground', undefined],
    ['blowing', undefined],
    ['template', undefined],
    ['slipstream', undefined],
    ['main flow', undefined],
    ['reentry', undefined],
    ['outer', undefined],
    ['domain', undefined],
    ['3', undefined],
  ])('%s is %s', (name, kind) => expect(guessBoundaryKind(name)).toBe(kind));

  test('a name that tells nothing is a wall around a hole or along a channel, and otherwise a far field', () => {
    const open = generateDomain(withHole(box(-3, -3, 3, 3), '5'), 300);
    expect(kindsOf('free-stream', open)).toMatchObject({ top: 'farfield', 5: 'wall' });
    expect(kindsOf('free-stream', connect(open))).toEqual({ untagged: 'farfield' });
    const channel = generateDomain(polygon([0, 0, 'lower'], [2, 0, 'outlet'], [2, 1, 'upper'], [0, 1, 'inlet']), 50);
    expect(kindsOf('free-stream', channel)).toEqual({
      lower: 'wall',
      outlet: 'outflow',
      upper: 'wall',
      inlet: 'inflow',
    });
    expect(setUpCase('free-stream', channel).notes.join()).toMatch(/"lower" is wall/);
  });
});

describe('wall normals', () => {
  /** The largest angle between a wall's normal and the line of the true one. */
  function worstLean({ mesh, sideKinds, wallTilts }: Problem, trueNormal: (at: Point, along: Point) => Point): number {
    const walls = listBoundarySides(mesh).filter((side) => BOUNDARY_KINDS[sideKinds[side]] === 'wall');
    const leans = walls.flatMap((side) => {
      const ends = sideEnds(mesh, side);
      const along: Point = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
      return ends.map((at, end) => {
        const tilt = wallTilts[2 * side + end];
        const [x, y] = [along[1] + tilt * along[0], -along[0] + tilt * along[1]];
        const [trueX, trueY] = trueNormal(at, along);
        return Math.abs(Math.atan((x * trueY - y * trueX) / (x * trueX + y * trueY)));
      });
    });
    expect(leans.length).toBeGreaterThan(0);
    return Math.max(...leans);
  }
  const ownNormal = (_: Point, [x, y]: Point): Point => [y, -x];

  test('are radial on arcs, both from the case and by estimate', () => {
    const mesh = ownMesh('supersonic-vortex');
    expect(worstLean(setUpCase('supersonic-vortex', mesh).problem, (at) => at)).toBeLessThan(1e-7);
    const estimated = setUpCase('free-stream', mesh, { boundaries: { inner: 'wall', outer: 'wall' } });
    expect(worstLean(estimated.problem, (at) => at)).toBeLessThan(1e-7);
  });

  test('keep a lone 15° kink and right angles sharp', () => {
    for (const name of ['free-stream', 'forward-step'] as const) {
      expect(worstLean(setUpCase('free-stream', ownMesh(name)).problem, ownNormal)).toBeLessThan(1e-9);
    }
  });

  test('keep the feet of a circular bump sharp', () => {
    const [foot, height] = [Math.sin(0.3), Math.cos(0.3)];
    const loop = [
      line('wall', [-1, height], [-foot, height]),
      arc('wall', [0, 0], 1, Math.PI / 2 + 0.3, Math.PI / 2 - 0.3),
      ...polygon(
        [foot, height, 'wall'],
        [1, height, 'far'],
        [1, 2, 'far'],
        [-1, 2, 'far'],
        [-1, height, 'far'],
      ).loops[0].slice(0, 4),
    ];
    const { problem } = setUpCase('free-stream', generateDomain({ loops: [loop] }, 800));
    expect(worstLean(problem, (at, along) => (Math.abs(along[1]) < 1e-12 && at[1] < 0.96 ? [0, 1] : at))).toBeLessThan(
      1e-6,
    );
  });

  test('are estimated closely on an airfoil, up to its trailing edge', () => {
    const mesh = ownMesh('naca0012', 8000);
    const [exact, estimated] = (['naca0012', 'free-stream'] as const).map(
      (name) => setUpCase(name, mesh).problem.wallTilts,
    );
    expect(Math.max(...exact)).toBeGreaterThan(0.1);
    expect(Math.max(...exact.map((tilt, at) => Math.abs(tilt - estimated[at])))).toBeLessThan(0.015);
  });
});
