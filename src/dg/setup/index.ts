import { listHoleSides, sideEnds } from '../../mesh/boundary';
import { InputError } from '../../mesh/errors';
import { nearestOnCurves } from '../../mesh/generators/nearest';
import { listBoundarySides } from '../../mesh/geometry';
import { countElements, countSides, type Mesh } from '../../mesh/mesh';
import { findHangingPoints, splitIntoTriangles } from '../../mesh/split';
import { CASES, type FlowCase } from '../cases';
import { freeStreamState } from '../euler';
import { BOUNDARY_KINDS, type BoundaryKind, type CaseName, type Problem } from '../problem';
import { findAirfoil, matchCurves } from './fit';
import { checkGivenKinds, groupBoundary, type BoundaryGroup } from './groups';
import { guessGroup } from './guess';
import { joinOppositeSides } from './periodic';
import { findWallTilts } from './wall-tilts';

export type { BoundaryGroup } from './groups';

export interface ProblemOptions {
  readonly mach?: number;
  /** In degrees. */
  readonly angle?: number;
  /** Kinds by boundary name. They override the case's own and any guess. */
  readonly boundaries?: Readonly<Record<string, BoundaryKind>>;
}

export interface ProblemSetup {
  /** Its mesh is the one given, unless elements were split or periodic sides joined. */
  readonly problem: Problem;
  /** What the user should be told. */
  readonly notes: string[];
  readonly groups: BoundaryGroup[];
}

/** A body this far from the case's own, in chords, is another airfoil. */
const OTHER_AIRFOIL = 3e-3;

function toPlanarTriangles(mesh: Mesh, notes: string[]): Mesh {
  if (mesh.kind === 'tet' || !mesh.planar) {
    const what = mesh.kind === 'tet' ? 'Tetrahedra' : 'Surfaces';
    throw new InputError(`${what} can be colored but not solved: the solver needs a planar mesh that does not fold.`);
  }
  const hanging = findHangingPoints(mesh);
  if (mesh.kind === 'triangle' && hanging.size === 0) return mesh;
  const triangles = splitIntoTriangles(mesh, hanging);
  const what = [mesh.kind !== 'triangle' && 'quads', hanging.size > 0 && 'elements with hanging points'].filter(
    Boolean,
  );
  const total = countElements(triangles).toLocaleString('en-US');
  notes.push(`The mesh's ${what.join(' and ')} were split into triangles for solving, which gives ${total} elements.`);
  return triangles;
}

function kindsAroundBody(caseName: CaseName, mesh: Mesh, notes: string[]): Map<number, BoundaryKind> {
  const body = new Set(findAirfoil(mesh, caseName));
  const curves = CASES[caseName].domain.loops.flat();
  const isOffCurve = (side: number): boolean =>
    nearestOnCurves(curves, sideEnds(mesh, side)[0]).distance > OTHER_AIRFOIL;
  if ([...body].some(isOffCurve))
    notes.push(`The mesh's airfoil is not that of ${caseName}; it is solved as it stands.`);
  return new Map(listBoundarySides(mesh).map((side) => [side, body.has(side) ? 'wall' : 'farfield']));
}

/** The kind that the case gives each boundary side by where it lies, whatever its name. */
function kindsByGeometry(caseName: CaseName, mesh: Mesh, notes: string[]): Map<number, BoundaryKind> {
  const { boundaries, domain } = CASES[caseName];
  if (boundaries === 'guessed') return new Map();
  if (boundaries === 'around-body') return kindsAroundBody(caseName, mesh, notes);
  const sides = listBoundarySides(mesh);
  const curves = matchCurves(mesh, sides, domain, caseName);
  return new Map(
    sides.map((side, at) => [side, typeof boundaries === 'string' ? boundaries : boundaries[curves[at].name]]),
  );
}

function assignKinds(
  mesh: Mesh,
  own: ReadonlyMap<number, BoundaryKind>,
  given: ReadonlyMap<string, BoundaryKind>,
  notes: string[],
): { sideKinds: Uint8Array; groups: BoundaryGroup[] } {
  const sidesByName = groupBoundary(mesh);
  const names = [...sidesByName.keys()];
  checkGivenKinds(given, names);
  const holeSides = new Set(own.size === 0 ? listHoleSides(mesh) : []);
  const sideKinds = new Uint8Array(countSides(mesh));
  const guesses: string[] = [];
  const groups = [...sidesByName].map(([name, sides]): BoundaryGroup => {
    const isGuessed = own.size === 0 && !given.has(name);
    const guess = isGuessed
      ? guessGroup(
          name,
          sides.every((side) => holeSides.has(side)),
          names,
        )
      : undefined;
    if (guess) guesses.push(`"${name}" is ${guess.kind}, ${guess.reason}`);
    const kinds = sides.map((side) => given.get(name) ?? guess?.kind ?? own.get(side) ?? 'wall');
    sides.forEach((side, at) => (sideKinds[side] = BOUNDARY_KINDS.indexOf(kinds[at])));
    const kind = new Set(kinds).size > 1 ? 'mixed' : kinds[0];
    return { name, sides, kind, source: given.has(name) ? 'given' : isGuessed ? 'guessed' : 'case' };
  });
  if (guesses.length > 0) notes.push(`Guessed boundary kinds: ${guesses.join('; ')}.`);
  return { sideKinds, groups };
}

function streamOf(flowCase: FlowCase, { mach, angle }: ProblemOptions): Problem['stream'] {
  if (flowCase.mach === undefined) return freeStreamState(0, 0);
  return freeStreamState(mach ?? flowCase.mach, angle ?? flowCase.angle ?? 0);
}

/** Sets a case on a mesh, or throws an InputError that says why the mesh does not fit. */
export function setUpProblem(caseName: CaseName, source: Mesh, options: ProblemOptions = {}): ProblemSetup {
  const flowCase = CASES[caseName];
  const notes: string[] = [];
  let mesh = toPlanarTriangles(source, notes);
  const own = kindsByGeometry(caseName, mesh, notes);
  if (flowCase.domain.periodic && own.size > 0) {
    mesh = joinOppositeSides(mesh, caseName);
    notes.push(`Opposite sides of the mesh were joined, since ${caseName} is periodic.`);
  }
  if (flowCase.mach === undefined && (options.mach ?? options.angle) !== undefined) {
    notes.push(`${caseName} has no free stream, so mach and angle have no effect.`);
  }
  const { sideKinds, groups } = assignKinds(mesh, own, new Map(Object.entries(options.boundaries ?? {})), notes);
  const wallTilts = findWallTilts(
    mesh,
    sideKinds,
    flowCase.boundaries === 'guessed' ? [] : flowCase.domain.loops.flat(),
  );
  return { problem: { caseName, stream: streamOf(flowCase, options), mesh, sideKinds, wallTilts }, notes, groups };
}
