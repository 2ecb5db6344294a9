import { expect, test } from 'vitest';
import { caseTextOf } from '../../cases';
import { parseSettings } from '../../engine/settings';
import { editRequest } from './edit';
import { listLosses } from './losses';
import { asPictured, patchRequest, type Request } from './request';

const caseText = `# Mine\n${caseTextOf({ case: 'free-stream' })}`;
const own: Request = {
  settings: parseSettings({ case: 'free-stream', caseText, boundary: { inlet: 'wall' } }),
  source: { id: 'file', name: 'wing.su2', content: { files: [] } },
};
const plain: Request = { settings: parseSettings({}) };

test('what the user asked for by name is no loss', () => {
  const patches = [{ degree: 2 }, { order: 'none' }, { boundary: {} }, { mach: 3 }] as const;
  expect(patches.flatMap((patch) => listLosses(own, patchRequest(own, patch)))).toEqual([]);
  expect(listLosses(own, editRequest(own, `# Later\n${caseText}`, false))).toEqual([]);
  expect(listLosses(plain, asPictured(plain, 'sod'))).toEqual([]);
});

test('whatever else goes is named', () => {
  expect(listLosses(own, asPictured(own, 'sod'))).toEqual(['your case', 'wing.su2', 'your boundary kinds']);
  expect(listLosses(own, patchRequest(own, { mesh: 400 }))).toEqual(['wing.su2', 'your boundary kinds']);
  expect(listLosses(plain, { ...patchRequest(plain, { mesh: 400 }), isSweeping: true })).toEqual(['the mesh']);
  const refined = patchRequest(plain, { adapt: 2 });
  expect(listLosses(refined, asPictured(refined, 'cylinder'))).toEqual(['your settings']);
});
