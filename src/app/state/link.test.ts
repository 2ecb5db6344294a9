import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS, parseSettings } from '../../engine/settings';
import { readLink, writeLink, type Link } from './link';
import { DEFAULT_VIEW } from './view-settings';

const PLAIN: Link = { settings: DEFAULT_SETTINGS, view: DEFAULT_VIEW, sample: false, embedded: false };

test('the defaults make an empty query', () => expect(writeLink(PLAIN)).toBe(''));

test('a link gives back all that went into it', () => {
  const link: Link = {
    settings: parseSettings({ case: 'free-stream', mesh: 'quads:500', boundary: { 'a&b, c:%2C': 'wall' } }),
    view: {
      show: 'both',
      field: 'mach',
      colorMap: 'magma',
      range: [-1.5, 2e21],
      contours: 12,
      shade: 'memory',
      streamlines: true,
      patterns: 'on',
      graph: true,
      isolate: 2,
      isosurface: 0.4,
      cut: { axis: 'x', position: 0.25 },
      paced: false,
      camera: { x: 1e6 + 0.000125, y: -2, z: 0, width: 0.001, yaw: 30.5, pitch: -10 },
    },
    twin: { degree: 3, method: 'greedy' },
    sample: true,
    embedded: true,
  };
  expect(readLink(writeLink(link))).toEqual({ ...link, notes: [] });
});

test.each([
  'range=2,1',
  'range=1,',
  'contours=-1',
  'cut=w,0.5',
  'cut=x,2',
  'camera=0,0,0,0,0,0',
  'graph=maybe',
  'twin=degree:9',
  'twin=case:sod',
  'embed=2',
  'v=2',
])('%s falls back to the default, with a note that names it', (query) => {
  const { notes, ...link } = readLink(query);
  expect(link).toEqual(PLAIN);
  expect(notes).toEqual([expect.stringContaining(`${query.split('=')[0]} must be`)]);
});

test('no text in a link throws', () => {
  const names = fc.constantFrom(...Object.keys(DEFAULT_VIEW), 'camera', 'twin');
  const neverThrows = fc.property(names, fc.string(), (name, text) => {
    writeLink(readLink(new URLSearchParams({ [name]: text }).toString()));
  });
  fc.assert(neverThrows, { seed: 1, numRuns: 300 });
});

test('a case file goes after the #, and one with a mistake gives way to the default', () => {
  const caseText =
    'title = "#1 & 100%2C"\n[parameters]\na = 1\n[domain]\nbox = [0, 0, 1, 1]\n[initial]\ndensity = "a"\npressure = 1';
  const link = { ...PLAIN, settings: parseSettings({ case: 'my.toml', caseText, set: { a: '2 + x' }, degree: 2 }) };
  const address = writeLink(link);
  expect(address).toMatch(/^\?degree=2#case=my.toml&/);
  expect(readLink(address)).toMatchObject({ ...link, notes: [] });
  const broken = readLink(address.replace('density', 'densty'));
  expect(broken.settings).toEqual(parseSettings({ degree: 2 }));
  expect(broken.notes[0]).toContain('my.toml, line 7, column 1');
});

test("an opened mesh's name and boundary kinds go after the #, and a released link's kinds are still read", () => {
  const settings = parseSettings({ case: 'free-stream', boundary: { 'a&b': 'wall' } });
  const address = writeLink({ ...PLAIN, settings, meshName: 'my #1.msh' });
  expect(address).toMatch(/^\?case=free-stream#/);
  expect(readLink(address)).toMatchObject({ settings, meshName: 'my #1.msh', notes: [] });
  expect(readLink('?case=free-stream&boundary=a%26b%3Dwall').settings).toEqual(settings);
});
