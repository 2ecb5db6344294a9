import * as v from 'valibot';
import { type Case, caseOf } from '../cases';
import { physicsOf, regionOn } from '../cases/setup';
import { RESTING_WALL } from '../cases/friction';
import { defaultConditions } from '../cases/setup/conditions';
import { checkLeaves } from '../dg/adapt/flow-mesh';
import { heatOf } from '../dg/euler';
import { constantFormula } from '../dg/formula';
import { BOUNDARY_KINDS, type Condition, CONDITION_KINDS, type Problem, tiltsPerSide } from '../dg/problem';
import type { Flow, Trail } from '../dg/flow';
import { MAX_DEGREE } from '../dg/scheme';
import { countVariables, modesPerElement, shapesOf } from '../dg/shapes';
import { InputError } from '../mesh/errors';
import { evenCornerStart } from '../mesh/geometry';
import { type Cells, countCorners, countElements, countSides, type Mesh, NO_ELEMENT, NO_NAME } from '../mesh/mesh';
import { type Container, pack, unpack } from './container';
import { parseSettings, type Settings } from './settings';

/** All that a run needs to go on. Colors and order are not kept: the settings give the same ones again. */
export interface Checkpoint {
  readonly meshName: string;
  readonly settings: Settings;
  readonly problem: Problem;
  /** Whether the run was marching to a steady state, rather than in true time. */
  readonly steady: boolean;
  readonly flow: Flow;
  /** Those of the mesh and the setup, which hold for the rest of the run too. */
  readonly warnings?: readonly string[];
}

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const finite = v.pipe(v.number(), v.finite());
const positive = v.pipe(finite, v.gtValue(0));

const headerSchema = v.object({
  meshName: v.string(),
  settings: v.record(v.string(), v.unknown()),
  steady: v.boolean(),
  stream: v.object({ density: positive, u: finite, v: finite, w: v.optional(finite), pressure: positive }),
  warnings: v.optional(v.array(v.string())),
  /** Those after the first four, each with the boundary of the case that gives its state. */
  conditions: v.optional(v.array(v.object({ kind: v.picklist(CONDITION_KINDS), boundary: v.optional(v.string()) }))),
  boundaryNames: v.array(v.string()),
  kind: v.optional(v.picklist(['triangle', 'quad', 'hybrid', 'tet']), 'triangle'),
  isCurved: v.optional(v.boolean(), false),
  points: count,
  elements: v.pipe(count, v.minValue(1)),
  sides: count,
  degree: v.pipe(count, v.maxValue(MAX_DEGREE)),
  hasLeaves: v.boolean(),
  trail: v.optional(v.object({ steps: count, legs: v.pipe(count, v.maxValue(100)) })),
  progress: v.object({
    steps: count,
    stages: count,
    elementSteps: count,
    elements: count,
    time: v.pipe(finite, v.minValue(0)),
    stepScale: v.pipe(positive, v.maxValue(1)),
    residual: v.optional(finite),
    residualFloor: v.optional(finite),
    descent: v.optional(v.object({ setbacks: count, least: finite, since: count })),
    settling: v.optional(
      v.object({
        since: count,
        figures: v.pipe(v.array(finite), v.readonly()),
        results: v.optional(v.pipe(v.array(finite), v.readonly())),
        isSettled: v.boolean(),
        peak: v.optional(finite),
      }),
    ),
    budgetReached: v.optional(v.boolean()),
    budgetEverReached: v.optional(v.boolean()),
  }),
});
type Header = v.InferOutput<typeof headerSchema>;

/** A failure is not kept, so that a run can be tried again from its last good state. */
export function writeCheckpoint({
  meshName,
  settings,
  problem,
  steady,
  flow,
  warnings = [],
}: Checkpoint): Uint8Array[] {
  const { mesh } = problem;
  const { trail } = flow;
  const { failure: _failure, ...progress } = flow.progress;
  const header: Header = {
    meshName,
    settings,
    steady,
    stream: problem.stream,
    warnings: [...warnings],
    conditions: problem.conditions.slice(BOUNDARY_KINDS.length).map(({ kind, boundary }) => ({ kind, boundary })),
    boundaryNames: [...mesh.boundaryNames],
    kind: mesh.kind as Header['kind'],
    isCurved: mesh.bends !== undefined,
    points: mesh.points.length / 3,
    elements: countElements(mesh),
    sides: countSides(mesh),
    degree: flow.degree,
    hasLeaves: flow.leaves !== undefined,
    trail: trail && { steps: trail.steps, legs: trail.legs.length },
    progress,
  };
  const leaves = flow.leaves ? [flow.leaves.root, flow.leaves.path] : [];
  const sides = [mesh.left, mesh.right, mesh.leftFace, mesh.rightFace, mesh.boundary];
  return pack(header, [
    mesh.points,
    ...(mesh.kind === 'hybrid' ? [mesh.cornerStart] : []),
    mesh.corners,
    ...(mesh.bends ? [mesh.bends] : []),
    ...sides,
    problem.sideKinds,
    problem.wallTilts,
    flow.modes,
    ...leaves,
    ...(trail ? [trail.start, trail.end, ...trail.legs.flatMap(({ change, move }) => [change, move])] : []),
  ]);
}

function insist(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new InputError(`this checkpoint is not valid: ${fault}.`);
}

/** Every face of every element must belong to exactly one side. */
function isConnected(mesh: Mesh): boolean {
  const elements = countElements(mesh);
  const uses = new Uint8Array(mesh.corners.length);
  const claim = (element: number, face: number): boolean =>
    element >= 0 &&
    element < elements &&
    face < countCorners(mesh, element) &&
    uses[mesh.cornerStart[element] + face]++ === 0;
  const claimsBoth = (left: number, side: number): boolean =>
    claim(left, mesh.leftFace[side]) &&
    (mesh.right[side] === NO_ELEMENT || claim(mesh.right[side], mesh.rightFace[side]));
  return mesh.left.every(claimsBoth) && !uses.includes(0);
}

/** In version 1, these cases had gas at rest beyond any boundary that a setting opened. */
const ONCE_AT_REST = ['sod', 'blast', 'kelvin-helmholtz'];

function conditionsOf(flowCase: Case, { conditions = [], stream }: Header, version: number): Condition[] {
  if (version === 1 && ONCE_AT_REST.includes(flowCase.name)) {
    const outside = constantFormula(stream.density, stream.u, stream.v, stream.pressure);
    return BOUNDARY_KINDS.map((kind) => ({ kind, outside }));
  }
  const own = conditions.map(({ kind, boundary }): Condition => {
    const given = flowCase.boundaries.find(({ name }) => name === boundary);
    const outside = (kind === 'no-slip' && boundary === undefined ? RESTING_WALL : given?.outside)?.state;
    insist(outside !== undefined, 'its case gives a boundary no state');
    return { kind, boundary, outside, isIsothermal: given?.isIsothermal };
  });
  return [...defaultConditions(flowCase), ...own];
}

function takeCells({ take }: Container, { kind, isCurved, points, elements }: Header): Cells {
  const coordinates = take(Float64Array, 3 * points);
  const cornersEach = kind === 'triangle' ? 3 : 4;
  const stored = kind === 'hybrid' ? take(Uint32Array, elements + 1) : undefined;
  const follows = (start: number, at: number, starts: Uint32Array): boolean =>
    at === 0 ? start === 0 : [3, 4].includes(start - starts[at - 1]);
  insist(stored?.every(follows) ?? true, 'an element is neither a triangle nor a quadrilateral');
  const corners = take(Uint32Array, stored?.[elements] ?? cornersEach * elements);
  const bends = isCurved ? take(Float64Array, 2 * corners.length) : undefined;
  insist(!bends || (kind !== 'tet' && bends.every(Number.isFinite)), 'a curved side makes no sense');
  const cornerStart = stored ?? evenCornerStart(elements, cornersEach);
  return { kind, planar: kind !== 'tet', points: coordinates, corners, cornerStart, ...(bends && { bends }) };
}

function takeProblem(container: Container, header: Header, settings: Settings): Problem {
  const { take, version } = container;
  const flowCase = caseOf(settings);
  const conditions = conditionsOf(flowCase, header, version);
  const { points, sides, boundaryNames, stream } = header;
  const mesh: Mesh = {
    ...takeCells(container, header),
    left: take(Uint32Array, sides),
    right: take(Int32Array, sides),
    leftFace: take(Uint8Array, sides),
    rightFace: take(Uint8Array, sides),
    boundary: take(Int32Array, sides),
    boundaryNames,
  };
  const sideKinds = take(Uint8Array, sides);
  const wallTilts = take(Float32Array, tiltsPerSide(mesh) * sides);
  insist(mesh.points.every(Number.isFinite) && wallTilts.every(Number.isFinite), 'a coordinate is not finite');
  insist(
    mesh.corners.every((point) => point < points),
    'an element names a point that is not there',
  );
  insist(isConnected(mesh), 'its sides do not match its elements');
  insist(
    mesh.boundary.every((name) => name >= NO_NAME && name < boundaryNames.length),
    'a boundary has no name',
  );
  insist(
    sideKinds.every((kind) => kind < conditions.length),
    'a boundary is of an unknown kind',
  );
  return { ...physicsOf(flowCase), stream, region: regionOn(flowCase, mesh), mesh, conditions, sideKinds, wallTilts };
}

function takeTrail({ take }: Container, { trail }: Header, means: number, modes: number): Pick<Flow, 'trail'> {
  if (!trail) return {};
  const [start, end] = [take(Float64Array, modes), take(Float64Array, modes)];
  const takeLeg = (): Trail['legs'][number] => ({ change: take(Float32Array, means), move: take(Float32Array, modes) });
  return { trail: { steps: trail.steps, start, end, legs: Array.from({ length: trail.legs }, takeLeg) } };
}

function takeFlow(container: Container, header: Header, problem: Problem): Flow {
  const [{ take }, { degree, progress, hasLeaves, elements }] = [container, header];
  const { mesh } = problem;
  insist(degree <= shapesOf(mesh)[0].highestDegree, 'its degree is too high for its elements');
  insist(!hasLeaves || mesh.kind === 'triangle', 'only triangles can be refined');
  const variables = countVariables(mesh);
  const stride = variables * modesPerElement(mesh, degree);
  const modes = take(Float64Array, stride * progress.elements);
  insist(modes.every(Number.isFinite), 'its solution is not finite');
  for (let at = 0; at < modes.length; at += stride) {
    const heat = heatOf(modes.subarray(at, at + variables));
    insist(modes[at] > 0 && heat > 0, 'its density or pressure is not positive');
  }
  if (!hasLeaves) {
    insist(progress.elements === elements, 'its solution does not match its mesh');
    return {
      degree,
      gas: problem.gas,
      modes,
      progress,
      ...takeTrail(container, header, variables * elements, modes.length),
    };
  }
  const leaves = { root: take(Uint32Array, progress.elements), path: take(Uint32Array, progress.elements) };
  checkLeaves(problem, leaves);
  return { degree, gas: problem.gas, modes, leaves, progress };
}

export function readCheckpoint(bytes: Uint8Array, fileName: string): Checkpoint {
  try {
    const container = unpack(bytes);
    const parsed = v.safeParse(headerSchema, container.header);
    if (!parsed.success) throw new InputError(`its header has a bad ${v.getDotPath(parsed.issues[0]) ?? 'form'}.`);
    const header = parsed.output;
    // A run from before these settings goes on as it began.
    const settings = parseSettings({ sides: 'straight', layers: 'keep', ...header.settings });
    const problem = takeProblem(container, header, settings);
    const flow = takeFlow(container, header, problem);
    return { meshName: header.meshName, settings, problem, steady: header.steady, flow, warnings: header.warnings };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}
