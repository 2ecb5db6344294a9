import { expect, test } from 'vitest';
import { type LiveConfiguration, type LiveTimings, nameTiming, nextDue, withVisit } from './live-timings';

const USUAL = { colors: 3, method: 'minimal', order: 'locality', surface: 'colored', layout: 'blocked' } as const;
const GPU = { backend: 'gpu', precision: 'f32', threads: 0 } as const;
const CPU = { backend: 'cpu', threads: 2 } as const;
const BASELINE = { colors: 5, method: 'greedy', order: 'none' } as const;

const visit = (from: LiveTimings, ...visits: Partial<LiveConfiguration>[]) =>
  visits.reduce((state, changes) => withVisit(state, 'work', { ...USUAL, ...GPU, ...changes }), from);
const START = visit({ timings: [] }, {});
const timed = (state: LiveTimings, speedup?: number): LiveTimings => ({
  ...state,
  timings: state.timings.map(({ configuration }) => ({
    configuration,
    isDue: false,
    pairing: { msPerStep: 1, baselineMs: 2, rounds: 12, elements: 100, speedup },
  })),
});
const due = ({ timings }: LiveTimings) => timings.map(({ isDue }) => isDue);
const names = ({ timings }: LiveTimings) => timings.map((timing) => nameTiming(timing, timings));

test('nothing is timed before a toggle, and then both of its ends are, the new one first', () => {
  expect(due(visit(START, {}))).toEqual([false]);
  expect(due(visit(START, { order: 'none' }, BASELINE))).toEqual([true, true, false]);
  expect(nextDue(visit(START, { order: 'none' }))?.order).toBe('none');
});

test('a second visit times again only what was not decided', () => {
  expect(due(visit(timed(visit(START, BASELINE), 2), {}))).toEqual([false, false]);
  expect(due(visit(timed(visit(START, BASELINE)), {}))).toEqual([true, false]);
});

test('another device gets rows of its own, and other work starts a new list', () => {
  expect(names(visit(START, BASELINE, CPU))).toEqual(['3 colors, Locality']);
  const both = visit(timed(START, 2), CPU, { ...CPU, ...BASELINE });
  expect(names(both)).toEqual([
    '3 colors, Locality, WebGPU',
    '3 colors, Locality, CPU',
    '5 colors, Original order, CPU',
  ]);
  expect(due(both)).toEqual([false, true, false]);
  expect(withVisit(both, 'other', START.current!).timings).toEqual(START.timings);
  expect(due(withVisit({ ...both, timesNextWork: true }, 'other', START.current!))).toEqual([true]);
});
