import { listSidePoints, NO_NAME, type Mesh } from '../../mesh';
import { Partition } from '../../partition';
import { keepSides } from '../../side-kinds';
import { boundsOf, vectorAt } from '../../space';
import { unmoved } from '../sources';
import { counted } from './clean';
import { findContacts, type Twins } from './contacts';
import type { Draft } from './draft';
import { quoteNames } from './naming-notes';

function describePlace(mesh: Mesh, sides: readonly number[]): string {
  const points = sides.flatMap((side) => listSidePoints(mesh, side).flatMap((point) => vectorAt(mesh.points, point)));
  const [low, high] = boundsOf(Float64Array.from(points)).map((corner) =>
    corner.slice(0, mesh.planar ? 2 : 3).map((value) => Number(value.toPrecision(6))),
  );
  return `between (${low.join(', ')}) and (${high.join(', ')})`;
}

function mergePoints(mesh: Mesh, twins: readonly Twins[], draft: Draft): Mesh {
  const count = mesh.points.length / 3;
  const same = new Partition(count);
  for (const { points } of twins) for (const pair of points) same.join(...pair);
  const newIndex = new Uint32Array(count);
  for (let point = 0, kept = 0; point < count; point++) {
    newIndex[point] = same.find(point) === point ? kept++ : newIndex[same.find(point)];
  }
  const { point: sources = unmoved(count) } = draft.origin;
  draft.origin = { ...draft.origin, point: sources.filter((_, point) => same.find(point) === point) };
  const renumber = (points: Uint32Array): Uint32Array => points.map((point) => newIndex[point]);
  const { innerSides } = mesh;
  return {
    ...mesh,
    points: mesh.points.filter((_, at) => same.find(Math.floor(at / 3)) === Math.floor(at / 3)),
    corners: renumber(mesh.corners),
    ...(innerSides && { innerSides: { ...innerSides, points: renumber(innerSides.points) } }),
  };
}

/** The earlier side of each pair stays, so the sides come in the order that a mesh without the seam would have. */
function joinTwins(mesh: Mesh, twins: readonly Twins[], draft: Draft): Mesh {
  const [right, rightFace] = [mesh.right.slice(), mesh.rightFace.slice()];
  const gone = new Uint8Array(right.length);
  for (const { sides } of twins) {
    const [first, second] = [Math.min(...sides), Math.max(...sides)];
    [right[first], rightFace[first], gone[second]] = [mesh.left[second], mesh.leftFace[second], 1];
  }
  return keepSides({ ...mergePoints(mesh, twins, draft), right, rightFace }, (side) => !gone[side]);
}

/**
 * Blocks that were meshed apart have doubled points where they meet, and a false boundary that would erase the flow.
 * Unnamed sides that lie on each other are joined. Named ones are meant, and stay a slit.
 */
export function joinSeams(mesh: Mesh, draft: Draft): Mesh {
  const { notes, warnings } = draft;
  const { twins, unmatched, isComplete } = findContacts(mesh);
  if (!isComplete) warnings.push('Too much of the boundary overlaps to search it all for seams. Give its sides names.');
  if (unmatched.length > 0) {
    warnings.push(
      `The mesh has a seam whose points do not match, at ${counted(unmatched.length, 'side')} ` +
        `${describePlace(mesh, unmatched)}. It stays a boundary, so the flow does not cross it. ` +
        'Mesh the blocks together (in Gmsh, with Coherence), or name these sides if they are a wall.',
    );
  }
  const isSlit = ({ sides }: Twins): boolean => mesh.boundary[sides[1]] !== NO_NAME;
  const [slits, seams] = [twins.filter(isSlit), twins.filter((pair) => !isSlit(pair))];
  if (slits.length > 0) {
    const boundary = mesh.boundary.slice();
    for (const { sides } of slits) boundary[sides[0]] = boundary[sides[1]];
    const names = quoteNames([...new Set(slits.map(({ sides }) => mesh.boundaryNames[boundary[sides[0]]]))]);
    notes.push(`A slit was named on one hand only, and now has the name on both: ${names}.`);
    mesh = { ...mesh, boundary };
  }
  if (seams.length === 0) return mesh;
  const place = describePlace(
    mesh,
    seams.map(({ sides }) => sides[0]),
  );
  notes.push(
    `Joined a seam of doubled points: ${counted(seams.length, 'pair')} of unnamed sides lay on each other, ${place}. ` +
      'To keep them as a slit, give them a name.',
  );
  return joinTwins(mesh, seams, draft);
}
