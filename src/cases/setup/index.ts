import { type Curving, shapeSides } from '../../dg/curving';
import { kindOf, type Problem } from '../../dg/problem';
import { curvesOf } from '../../dg/region';
import { InputError } from '../../mesh/errors';
import { whyNotPlanar } from '../../mesh/flatness';
import { listBoundarySides } from '../../mesh/geometry';
import { countElements, isSolid, KIND_NAMES, type Mesh } from '../../mesh/mesh';
import { hasPeriodicSides } from '../../mesh/reconnect';
import { findHangingPoints, hasConcaveQuads, splitIntoTriangles } from '../../mesh/split';
import type { Case } from '../case';
import { CaseError, quote, suggest } from '../errors';
import { assignConditions, describeGuess } from './conditions';
import { liesOnCurves, nameSides } from './fit';
import type { BoundaryGroup } from './groups';
import { withoutLayers } from './layers';
import { hasSelfNeighbors, joinPeriodicPairs, type PeriodicPair } from './periodic';
import { cutPlates, type GivenKind } from './plates';
import { checkStates, findStream, hasSupersonicGas } from './states';

export type { BoundaryGroup } from './groups';

export interface ProblemSetup {
  /** Its mesh is the one given, unless elements were split, merged or curved, periodic sides joined or thin walls cut. */
  readonly problem: Problem;
  /** What the user should be told. */
  readonly notes: string[];
  /** Reasons to distrust the result. */
  readonly warnings: string[];
  readonly groups: BoundaryGroup[];
}

/** Without these, a planar problem has straight triangles, on all of its mesh's points. */
export interface ElementChoice {
  readonly keepsQuads?: boolean;
  readonly mergesLayers?: boolean;
  readonly curving?: Curving;
}

function toSolvableElements(flowCase: Case, mesh: Mesh, keepsQuads: boolean, notes: string[]): Mesh {
  if (mesh.kind === 'tet') return mesh;
  if (isSolid(mesh)) {
    const what = KIND_NAMES[mesh.kind].replace(/^./, (letter) => letter.toUpperCase());
    throw new InputError(`${what} can be colored but not solved: of solids, the solver has only tetrahedra.`);
  }
  if (!mesh.planar) {
    throw new InputError(
      `Surfaces can be colored but not solved: the solver needs a planar mesh or tetrahedra, and ${whyNotPlanar(mesh)}.`,
    );
  }
  const hanging = findHangingPoints(mesh);
  const splitsQuads = mesh.kind !== 'triangle' && (!keepsQuads || hasConcaveQuads(mesh));
  if (!splitsQuads && hanging.size === 0) return mesh;
  const split = splitIntoTriangles(mesh, hanging, {
    keepsQuads,
    alignsDiagonals: hasSupersonicGas(flowCase, mesh),
  });
  const what = [
    splitsQuads && (keepsQuads ? 'quads that are not convex' : 'quads'),
    hanging.size > 0 && 'elements with hanging points',
  ].filter(Boolean);
  const total = countElements(split).toLocaleString('en-US');
  notes.push(`The mesh's ${what.join(' and ')} were split into triangles for solving, which gives ${total} elements.`);
  return split;
}

function checkNoSlip({ name, gas, boundaries }: Case, given: Readonly<Record<string, GivenKind>>): void {
  const wall = boundaries.find((boundary) => (given[boundary.name] ?? boundary.kind) === 'no-slip');
  if (gas.viscosity > 0 || !(wall || Object.values(given).includes('no-slip'))) return;
  const reason = 'a no-slip wall needs a viscosity above 0 in [gas]. For inviscid flow, give it kind = "wall".';
  throw new CaseError(name, wall?.place, reason);
}

/** Refuses a boundary that the mesh lacks. Gives the periodic pairs that the mesh has not joined already. */
function findBoundaries(flowCase: Case, mesh: Mesh, nameOf: ReadonlyMap<number, string>): PeriodicPair[] {
  const present = [...new Set([...nameOf.values(), ...(mesh.innerSides?.names ?? [])])];
  const isOwn = flowCase.fit !== 'names';
  const known = isOwn
    ? [...new Set([...curvesOf(flowCase.region).map(({ name }) => name), ...(flowCase.region?.sweep?.ends ?? [])])]
    : present;
  const pairs: PeriodicPair[] = [];
  for (const { name, partner, place } of flowCase.boundaries) {
    const fail = (reason: string): never => {
      throw new CaseError(flowCase.name, place, reason);
    };
    const names = partner === undefined ? [name] : [name, partner];
    const isJoined = partner !== undefined && !names.some((each) => present.includes(each)) && hasPeriodicSides(mesh);
    if (isJoined || pairs.some((pair) => pair.names.includes(name))) continue;
    const missing = names.find((each) => !known.includes(each));
    if (missing !== undefined) fail(`the mesh has no boundary ${quote(missing)}. ${suggest(missing, known)}`);
    if (partner === undefined) continue;
    const sides = names.map((each) => [...nameOf.keys()].filter((side) => nameOf.get(side) === each));
    pairs.push({ names, sides, fail });
  }
  return pairs;
}

/** What a problem takes from its case whatever the mesh. */
export function physicsOf({
  name,
  gas,
  initial,
  exact,
  endTime,
  reference,
  integrals,
}: Case): Omit<Problem, 'stream' | 'region' | 'mesh' | 'conditions' | 'sideKinds' | 'wallTilts'> {
  return {
    caseName: name,
    gas,
    initial: initial.state,
    exact: exact && { state: exact.state, until: exact.until },
    endTime,
    referenceLength: reference.length,
    referenceArea: reference.area,
    // With the span along y, lift is along z.
    referenceSpan: reference.span === 'y' ? [0, -1, 0] : undefined,
    referenceBodies: reference.bodies,
    referenceCenter: reference.center,
    integrals,
  };
}

/** The case's region, unless the mesh is of another. */
export const regionOn = ({ region, fit }: Case, mesh: Mesh): Problem['region'] =>
  region && mesh.planar && (fit !== 'names' || liesOnCurves(mesh, curvesOf(region))) ? region : undefined;

/**
 * Sets a case on a mesh, or throws an InputError that says why the mesh does not fit. `given` has kinds by boundary
 * name, which override the case's own and any guess.
 */
export function setUpProblem(
  flowCase: Case,
  source: Mesh,
  given: Readonly<Record<string, GivenKind>> = {},
  choice: ElementChoice = {},
): ProblemSetup {
  const { keepsQuads = false, mergesLayers = false, curving = 'none' } = choice;
  const notes: string[] = [];
  let mesh = toSolvableElements(flowCase, source, keepsQuads, notes);
  checkNoSlip(flowCase, given);
  let nameOf = nameSides(flowCase, mesh, notes);
  const pairs = findBoundaries(flowCase, mesh, nameOf);
  if (keepsQuads && mesh.planar && mesh.kind !== 'triangle' && hasSelfNeighbors(mesh, pairs)) {
    const split = setUpProblem(flowCase, source, given, { ...choice, keepsQuads: false });
    const note = 'A quad cannot be its own periodic neighbor, so quads can be kept only on two rows or more.';
    return { ...split, notes: [note, ...split.notes] };
  }
  if (pairs.length > 0) {
    mesh = joinPeriodicPairs(mesh, pairs);
    nameOf = nameSides(flowCase, mesh, []);
    notes.push(`Opposite sides of the mesh were joined, since ${flowCase.name} is periodic.`);
  }
  const plates = cutPlates(flowCase, mesh, new Map(Object.entries(given)), notes);
  mesh = plates.mesh;
  for (const side of listBoundarySides(mesh))
    if (!nameOf.has(side)) nameOf.set(side, mesh.boundaryNames[mesh.boundary[side]]);
  const { groups: outer, guesses, sources, ...boundary } = assignConditions(flowCase, mesh, nameOf, plates.given);
  const groups = [...outer, ...plates.openGroups].map((group) =>
    source.innerSides?.names.includes(group.name) ? { ...group, isInner: true } : group,
  );
  const isWall = (side: number): boolean => kindOf(boundary, side) === 'wall';
  checkStates(flowCase, mesh, (side) => (isWall(side) ? undefined : sources[boundary.sideKinds[side]]));
  const region = regionOn(flowCase, mesh);
  const stream = findStream(flowCase, mesh, boundary);
  const layered = { mesh, ...boundary, groups };
  const { groups: solvedGroups, ...sides } =
    mergesLayers && mesh.planar && flowCase.gas.viscosity === 0 ? withoutLayers(layered, notes) : layered;
  const problem = shapeSides({ ...physicsOf(flowCase), stream, region, ...sides }, curving);
  if (guesses.length > 0) notes.push(`Guessed boundary kinds: ${guesses.map(describeGuess).join('; ')}.`);
  // The sides of a case's own domain are far field by default, which is no guess.
  const warnings = guesses
    .filter(({ name, isWeak }) => isWeak && !region?.outline.some((edge) => edge.name === name))
    .map(
      ({ name, kind }) =>
        `Boundary ${quote(name)} was taken as ${kind}, with little to go by: its name tells nothing. ` +
        `Give it a kind, as in ${name}=wall or ${name}=${kind}.`,
    );
  return { problem, notes, warnings, groups: solvedGroups };
}
