import type { BoundaryGroup } from '../../cases/setup';
import { groupBoundary } from '../../cases/setup/groups';
import { type KindEntry, KINDS } from '../../dg/boundary-kinds';
import { listBoundarySides } from '../../mesh/geometry';
import { groupInnerSides } from '../../mesh/inner-sides';
import { vectorAt } from '../../mesh/space';
import { listSidePoints, type Mesh } from '../../mesh/mesh';
import type { Scene } from '../state/scene';
import type { Pane } from './pane';

const GRAY = '#8c8c8c';

/** Each kind of boundary, and the two kinds of group that are none. */
export const GROUP_KINDS: Record<BoundaryGroup['kind'], Pick<KindEntry, 'label' | 'color'>> = {
  ...KINDS,
  interior: { label: 'Interior', color: GRAY },
  mixed: { label: 'Mixed', color: GRAY },
};
const WIDTH = 4;
const POINTED_WIDTH = 10;
const FACE_WIDTH = 1.5;

/** The solver's mesh may be split, cut or reordered, but a named side lies at the same place in both. */
function endsOf(mesh: Mesh, side: number): string {
  return listSidePoints(mesh, side)
    .map((point) => vectorAt(mesh.points, point).join())
    .toSorted()
    .join(' ');
}

/** Those of a mesh that is only colored have no kind. */
export function listBoundaries({ solvable, prepared }: Scene): readonly BoundaryGroup[] {
  if (solvable) return solvable.groups;
  return Array.from(groupBoundary(prepared.colored.mesh), ([name, sides]) => ({
    name,
    sides,
    kind: 'mixed',
    source: 'case',
  }));
}

/** Draws the scene's boundaries by kind, and one group boldly. Returns the way to clear them. */
export function markBoundaries(
  { viewer, build, shown: drawn }: Pane,
  pointed: string | undefined,
): (() => void) | undefined {
  const scene = build?.scene;
  const shown = scene?.prepared.colored.mesh;
  // An adaptive run on the CPU gives the viewer another mesh, with other sides.
  if (!scene || !shown || shown !== drawn?.mesh) return undefined;
  const [named, groups] = [scene.solvable?.problem.mesh ?? shown, listBoundaries(scene)];
  const shownSides = new Map(
    [listBoundarySides(shown), ...groupInnerSides(shown).values()].flat().map((side) => [endsOf(shown, side), side]),
  );
  // The faces of all the boundaries of a solid would hide it.
  const marked = groups.filter(({ name }) => shown.planar || name === pointed);
  const highlights = marked.map(({ name, kind, sides }) => ({
    sides: sides.flatMap((side) => shownSides.get(endsOf(named, side)) ?? []),
    color: GROUP_KINDS[kind].color,
    width: !shown.planar ? FACE_WIDTH : name === pointed ? POINTED_WIDTH : WIDTH,
  }));
  viewer.setHighlights('boundaries', highlights);
  return () => viewer.setHighlights('boundaries', []);
}
