import { expect, test } from 'vitest';
import { parseSettings, type Settings } from '../../engine/settings';
import { asPictured, keysOf, patchRequest, type Request } from './request';

const settings = parseSettings({ case: 'free-stream', mesh: 500, mach: 3, boundary: { inlet: 'wall' } });
const opened: Request = { settings, source: { id: 'file', name: 'wing.su2', content: { files: [] } } };

const keepsFlow = (request: Request, patch: Partial<Settings>) => {
  const next = patchRequest(request, patch);
  return keysOf(next.settings, next.source).problem === keysOf(request.settings, request.source).problem;
};

test('the flow is kept through a change of how it is solved, and not of what is solved', () => {
  const how = [{ method: 'greedy' }, { order: 'none' }, { degree: 3 }, { backend: 'cpu' }, { adapt: 2 }] as const;
  const what = [{ case: 'sod' }, { mesh: 600 }, { mach: 2 }, { boundary: {} }, { seed: 2 }] as const;
  expect(how.filter((patch) => !keepsFlow({ settings }, patch))).toEqual([]);
  expect(what.filter((patch) => keepsFlow({ settings }, patch))).toEqual([]);
});

test('the seed does not change an opened mesh', () => expect(keepsFlow(opened, { seed: 2 })).toBe(true));

test('boundary kinds last as long as their names do', () => {
  expect(patchRequest({ settings }, { mesh: 900 }).settings.boundary).toEqual({ inlet: 'wall' });
  expect(patchRequest({ settings }, { mesh: 'quads:900' }).settings.boundary).toEqual({});
  expect(patchRequest(opened, { mesh: 900 })).toMatchObject({ source: undefined, settings: { mach: 3 } });
  expect(patchRequest(opened, { mesh: 900 }).settings.boundary).toEqual({});
  expect(patchRequest({ settings }, { case: 'sod' }).settings).toEqual(parseSettings({ case: 'sod' }));
});

test("a case's own degree leaves with it, and the user's stays", () => {
  const degreeAfter = (degree?: number) =>
    patchRequest({ settings: parseSettings({ case: 'cylinder', degree }) }, { case: 'sod' }).settings.degree;
  expect([degreeAfter(), degreeAfter(2)]).toEqual([1, 2]);
});

test('keys do not depend on how the settings were put together', () => {
  const { mesh: _, ...rest } = settings;
  const [plain, patched] = [rest, { mesh: undefined, ...rest }].map((each) => keysOf(each, opened.source));
  expect([patched.work, patched.answer]).toEqual([plain.work, plain.answer]);
});

test("a tile's case has its own settings, and the user's only of speed", () => {
  const own = parseSettings({ adapt: 2, degree: 0, cfl: 0.5, mesh: 300, order: 'none' });
  expect(asPictured({ ...opened, settings: own, twin: { degree: 2 } }, 'cylinder')).toMatchObject({
    settings: parseSettings({ case: 'cylinder', order: 'none' }),
    source: undefined,
  });
});
