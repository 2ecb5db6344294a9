import { expect, test } from 'vitest';
import { generateShape } from '../mesh/generators';
import { countSides, type Mesh } from '../mesh/mesh';
import { colorMesh } from './color';
import type { MoveKind } from './moves';
import { sideGraph } from './side-graph';
import { colorsByElement } from './test-checks';
import { grid, meshOfFaces, PROJECTIVE_PLANE } from './test-meshes';
import { countMoves, findMove, readMove, seekTrace, tracePaper } from './trace';

const CONFLICTS_ADDED: Partial<Record<MoveKind, number>> = { conflict: 1, resolve: -1, break: 1 };

test.each<[string, Mesh]>([
  ['a sphere', generateShape('sphere', 200)],
  ['tetrahedra', generateShape('tets', 200)],
  ['the projective plane', meshOfFaces(PROJECTIVE_PLANE)],
  ['a 3 × 3 torus', meshOfFaces(grid(3, 3, 'torus'))],
])("on %s the trace replays the paper's method, forward and back", (_, mesh) => {
  const trace = tracePaper(mesh, { seed: 3 });
  const coloring = colorMesh(mesh, { method: 'paper', seed: 3 });
  const colors = new Uint8Array(countSides(mesh));
  const moves = Array.from({ length: countMoves(trace) }, (_, index) => readMove(trace, index));
  let conflicts = 0;
  const faults = moves.filter((move, index) => {
    const startsRight = move.changes.every(({ side, from }) => colors[side] === from);
    seekTrace(trace, colors, index, index + 1);
    conflicts = move.kind === 'finish' ? 0 : conflicts + (CONFLICTS_ADDED[move.kind] ?? 0);
    const hasRepeat = colorsByElement(sideGraph(mesh), colors).some((held) =>
      held.some((color, at) => color > 0 && held.indexOf(color) < at),
    );
    return !startsRight || hasRepeat || move.conflictsLeft !== conflicts || /undefined/.test(move.sentence);
  });
  expect(faults).toEqual([]);
  expect(colors).toEqual(coloring.colors);
  const count = (kind: MoveKind): number => moves.filter((move) => move.kind === kind).length;
  expect([count('conflict'), count('swap'), count('loop')]).toEqual([
    coloring.conflicts,
    coloring.swaps,
    coloring.loops,
  ]);
  expect(count('finish')).toBe(coloring.minimal ? 0 : 1);
  seekTrace(trace, colors, moves.length, 0);
  expect(colors.every((color) => color === 0)).toBe(true);
});

test('a loop comes back to a side that its walk visited, and its break uncolors two sides of one color', () => {
  const trace = tracePaper(generateShape('sphere', 500));
  const index = findMove(trace, 'break', 0);
  const { side, changes } = readMove(trace, index);
  const walk: number[] = [];
  for (let at = index - 2; readMove(trace, at).kind === 'swap'; at--) walk.push(readMove(trace, at).side);
  expect(readMove(trace, index - 1)).toMatchObject({ kind: 'loop', side });
  expect(walk).toContain(side);
  const color = changes[2].to;
  expect(changes).toMatchObject([{ from: color, to: 0 }, { from: color, to: 0 }, { side }]);
});
