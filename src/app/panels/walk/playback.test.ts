import { expect, test } from 'vitest';
import { colorMesh } from '../../../coloring/color';
import { tracePaper } from '../../../coloring/trace';
import { generateShape } from '../../../mesh/generators';
import { Playback } from './playback';

const mesh = generateShape('rectangle', 600, { seed: 1 });
const trace = tracePaper(mesh, { seed: 1 });
const paper = colorMesh(mesh, { method: 'paper', seed: 1 });

test("the phases end on the greedy pass's conflicts, and then on the paper's coloring", () => {
  const playback = new Playback(trace);
  playback.seek(playback.frame.jumps.phase!);
  expect(playback.listConflicts()).toHaveLength(paper.conflicts);
  playback.seek(playback.frame.jumps.phase!);
  expect(playback.colors).toEqual(paper.colors);
  expect(playback.frame.jumps).toEqual({});
});

test('jumping from loop to loop meets each one, at the end of a trail that has been there before', () => {
  const playback = new Playback(trace);
  let loops = 0;
  for (; playback.frame.jumps.loop !== undefined; loops++) {
    playback.seek(playback.frame.jumps.loop);
    expect(playback.listTrail().slice(0, -1)).toContain(playback.frame.move!.side);
  }
  expect(loops).toBeGreaterThan(0);
  expect(loops).toBe(paper.loops);
});

test('seeking back names every side that changed', () => {
  const playback = new Playback(trace);
  playback.seek(trace.sides + 40);
  const before = playback.colors.slice();
  const changed = playback.seek(trace.sides - 5)!;
  const differing = [...before.keys()].filter((side) => before[side] !== playback.colors[side]);
  expect(differing.length).toBeGreaterThan(0);
  expect([...changed]).toEqual(expect.arrayContaining(differing));
});
