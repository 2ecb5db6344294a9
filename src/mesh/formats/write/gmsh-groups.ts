// The physical groups of a Gmsh file, named so that PyFR's importer takes them (pyfr/readers/gmsh.py).
import { type Mesh, NO_ELEMENT } from '../../mesh';
import type { WriteContext } from '../reader';
import { nameAllSides } from './fields';
import { createNamer, listMarkers, listPeriodicPairs, type Marker, type PeriodicPair } from './markers';

export interface Groups {
  readonly markers: Marker[];
  /** Those of `markers` that lie inside the mesh. */
  readonly inner: ReadonlySet<Marker>;
  readonly pairs: PeriodicPair[];
}

/** PyFR looks for the elements under this name. */
export const ELEMENTS_NAME = 'fluid';

/** PyFR takes any name that starts with "periodic" for one half of a pair, which must have this form. */
const HALF_OF_PAIR = /^periodic[ _-]([a-z\d]+)[ _-]([lr])$/;

/** By name, where it has that form: its pair and its hand. */
const halfOf = (name: string): string[] => HALF_OF_PAIR.exec(name.toLowerCase())?.slice(1) ?? [];

export function listGroups(mesh: Mesh, { note }: WriteContext): Groups {
  const hands = new Map<string, string>();
  for (const [pair, hand] of nameAllSides(mesh).names.map(halfOf))
    if (pair) hands.set(pair, (hands.get(pair) ?? '') + hand);
  const isPaired = (name: string): boolean => ['lr', 'rl'].includes(hands.get(halfOf(name)[0]) ?? '');
  // A name stands between quotes, with no way to escape one. PyFR ignores case.
  const distinct = createNamer(
    (name) => name.replaceAll('"', "'").replace(/\\$/, '/'),
    (name) => name.toLowerCase(),
  );
  distinct(ELEMENTS_NAME);
  const renamed: string[] = [];
  const nameFor = (name: string): string => {
    const written = distinct(/^periodic/i.test(name) && !isPaired(name) ? `_${name}` : name);
    if (written !== name) renamed.push(`${JSON.stringify(name)} is ${JSON.stringify(written)}`);
    return written;
  };
  const named = listMarkers(mesh, String, true);
  // A name that is both on the boundary and inside becomes two groups.
  const listPart = (isInner: boolean): Marker[] =>
    named.flatMap(({ name, faces: all }) => {
      const faces = all.filter(({ side }) => (mesh.right[side] !== NO_ELEMENT) === isInner);
      return faces.length > 0 ? [{ name: nameFor(name), faces }] : [];
    });
  const [outer, inner] = [listPart(false), listPart(true)];
  const firstFree = [...hands.keys()].reduce(
    (most, pair) => (/^\d{1,9}$/.test(pair) ? Math.max(most, Number(pair) + 1) : most),
    0,
  );
  const pairs = listPeriodicPairs(mesh, distinct, firstFree);
  const markers = [...outer, ...inner, ...pairs.flatMap((pair) => pair.markers)];
  for (const { faces } of markers) faces.sort((a, b) => a.points.length - b.points.length);
  if (renamed.length > 0) note?.(`For Gmsh and PyFR, ${renamed.join(', ')}.`);
  if (inner.length > 0)
    note?.('PyFR has no boundaries inside a mesh, so it will let the flow cross the named sides there.');
  return { markers, inner: new Set(inner), pairs };
}
