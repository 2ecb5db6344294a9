import { UNTAGGED } from '../../boundary';
import { faceNumber, facePart, listFacePoints, NO_ELEMENT, NO_NAME, SECOND_HALF, type Mesh } from '../../mesh';
import { isPeriodic, listSidesWhere } from '../../side-kinds';
import { nameAllSides } from './fields';

/** A face of an element, on a side. */
export interface MarkedFace {
  readonly side: number;
  readonly points: number[];
}

/** A named part of the boundary, for formats that list boundary cells. */
export interface Marker {
  readonly name: string;
  readonly faces: MarkedFace[];
}

/** Two markers, the second of which is the first moved by `shift`. */
export interface PeriodicPair {
  readonly shift: number[];
  readonly markers: readonly [Marker, Marker];
}

function markFace(mesh: Mesh, side: number, element: number, code: number): MarkedFace {
  return { side, points: listFacePoints(mesh, element, faceNumber(code)) };
}

/** Makes names fit a format, and keeps them distinct even after `fold`. */
export function createNamer(
  fit: (name: string) => string,
  fold: (name: string) => string = String,
): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const fitted = fit(name.replaceAll(/[\p{Cc}\u2028\u2029]/gu, ' '));
    let unique = fitted || 'unnamed';
    for (let copy = 2; taken.has(fold(unique)); copy++) unique = `${fitted}_${copy}`;
    taken.add(fold(unique));
    return unique;
  };
}

/** One marker for each boundary name. Solvers need one on every boundary side, so those with no name get one too. */
export function listMarkers(mesh: Mesh, nameFor: (name: string) => string, withInner: boolean = false): Marker[] {
  const { names, nameOf } = nameAllSides(mesh);
  const groups = [...names, UNTAGGED].map((name): Marker => ({ name, faces: [] }));
  for (const side of listSidesWhere(
    mesh,
    (_, at) => mesh.right[at] === NO_ELEMENT || (withInner && nameOf[at] !== NO_NAME),
  )) {
    const group = nameOf[side] === NO_NAME ? names.length : nameOf[side];
    groups[group].faces.push(markFace(mesh, side, mesh.left[side], mesh.leftFace[side]));
  }
  return groups.filter(({ faces }) => faces.length > 0).map(({ name, faces }) => ({ name: nameFor(name), faces }));
}

/** The middle of a side as one of its elements sees it. */
function middleOf(mesh: Mesh, { points }: MarkedFace, code: number): number[] {
  const firstHalf = facePart(code) === SECOND_HALF ? [0.25, 0.75] : [0.75, 0.25];
  const weights = facePart(code) ? firstHalf : points.map(() => 1 / points.length);
  return [0, 1, 2].map((axis) =>
    points.reduce((sum, point, at) => sum + weights[at] * mesh.points[3 * point + axis], 0),
  );
}

/** Opens the periodic sides into pairs of markers, named as PyFR expects: periodic_0_l, periodic_0_r and so on. */
export function listPeriodicPairs(
  mesh: Mesh,
  nameFor: (name: string) => string,
  firstNumber: number = 0,
): PeriodicPair[] {
  const pairs: PeriodicPair[] = [];
  for (const side of listSidesWhere(mesh, isPeriodic)) {
    const codes = [mesh.leftFace[side], mesh.rightFace[side]];
    const faces = [mesh.left[side], mesh.right[side]].map((element, hand) =>
      markFace(mesh, side, element, codes[hand]),
    );
    const [from, to] = faces.map((face, hand) => middleOf(mesh, face, codes[hand]));
    const moved = to.map((value, axis) => value - from[axis]);
    const matches = ({ shift }: PeriodicPair, sign: number): boolean =>
      Math.hypot(...shift.map((value, axis) => value - sign * moved[axis])) <= 1e-5 * Math.hypot(...shift);
    let pair = pairs.find((known) => matches(known, 1) || matches(known, -1));
    if (!pair) {
      const sign = Math.sign(moved.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most)));
      const marker = (hand: string): Marker => ({
        name: nameFor(`periodic_${firstNumber + pairs.length}_${hand}`),
        faces: [],
      });
      pair = { shift: moved.map((value) => sign * value), markers: [marker('l'), marker('r')] };
      pairs.push(pair);
    }
    const first = matches(pair, 1) ? 0 : 1;
    // A coarse face has two sides, and is listed with the first.
    pair.markers.forEach((marker, end) => {
      if (facePart(codes[first ^ end]) !== SECOND_HALF) marker.faces.push(faces[first ^ end]);
    });
  }
  return pairs;
}
