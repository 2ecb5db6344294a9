/** A whole case for SU2, a finite volume solver that runs on clusters. */
import { listBodySides } from '../../dg/analysis/bodies';
import { machOf, speedOf } from '../../dg/analysis/fields';
import { measureReference } from '../../dg/analysis/forces';
import { isWall, type Problem } from '../../dg/problem';
import { InputError } from '../../mesh/errors';
import { encodeChunks } from '../../mesh/formats/chunks';
import { listPeriodicPairs } from '../../mesh/formats/write/markers';
import { meshText } from '../../mesh/formats/write/su2';
import { countElements, type Mesh } from '../../mesh/mesh';
import { vectorAt } from '../../mesh/space';
import { finiteRunEnd, schemeFor } from '../run';
import type { Settings } from '../settings';
import { isSameState, type ListOption, sampleMarker, translate, type Translation } from './conditions';
import {
  configText,
  gasOptions,
  joinLists,
  methodOptions,
  type Options,
  steadyOptions,
  unsteadyOptions,
} from './config';
import { asVector, type Turn, turnSpanToY } from './frame';
import { type CaseMarker, createSafeNamer, listCaseMarkers } from './markers';
import { countSteps, sampleStart, startText } from './start';

export interface Su2Case {
  /** By name. Their chunks are made as they are taken, once. */
  readonly files: Readonly<Record<string, Iterable<Uint8Array>>>;
  /** What differs from Tait's own run. case.cfg begins with these too. */
  readonly notes: readonly string[];
}

/** Below this Mach number, any shock is weak. */
const CALM_MACH = 1.2;

function turnMesh(mesh: Mesh, turn: Turn): Mesh {
  const points = mesh.points.slice();
  for (let point = 0; point < points.length / 3; point++) points.set(turn(vectorAt(points, point)), 3 * point);
  return { ...mesh, points };
}

/** Once one inlet has a profile, SU2 looks for every inlet in this file. */
function* profileText(inlets: readonly (Translation & { readonly name: string })[]): Iterable<string> {
  yield `NMARK= ${inlets.length}\n`;
  for (const { name, profile = [] } of inlets) {
    yield `MARKER_TAG= ${name}\nNROW= ${profile.length}\nNCOL= ${profile[0].length}\n`;
    yield `${profile.map((row) => row.join(' ')).join('\n')}\n`;
  }
}

/** Where Tait sees no body, the forces are those on all the walls. Without a stream they have no coefficients. */
function forceOptions(
  problem: Problem,
  markers: readonly CaseMarker[],
  body: readonly number[],
  turn: Turn,
): Options | undefined {
  const walls = markers.filter(({ isBody, condition }) => (body.length > 0 ? isBody : isWall(condition.kind)));
  if (walls.length === 0 || speedOf(problem.stream) === 0) return undefined;
  const {
    referenceLength = 1,
    referenceArea,
    referenceCenter,
  } = body.length > 0 ? measureReference(problem, body) : problem;
  const [x, y, z] = turn(asVector(referenceCenter ?? [0, 0]));
  return {
    MARKER_MONITORING: walls.map(({ name }) => name),
    MARKER_PLOTTING: walls.map(({ name }) => name),
    REF_LENGTH: referenceLength,
    REF_AREA: problem.mesh.planar ? referenceLength : (referenceArea ?? 1),
    REF_ORIGIN_MOMENT_X: x,
    REF_ORIGIN_MOMENT_Y: y,
    REF_ORIGIN_MOMENT_Z: z,
  };
}

function outputOptions(isSteady: boolean, hasForces: boolean): Options {
  const [clock, time] = isSteady ? ['INNER_ITER', []] : ['TIME_ITER', ['CUR_TIME']];
  return {
    SCREEN_OUTPUT: [clock, ...time, 'RMS_DENSITY', 'RMS_ENERGY', ...(hasForces ? ['LIFT', 'DRAG'] : [])],
    HISTORY_OUTPUT: ['ITER', ...time, 'RMS_RES', ...(hasForces ? ['AERO_COEFF', 'AERO_COEFF_SURF'] : [])],
    ...(!isSteady && { SCREEN_WRT_FREQ_INNER: 100, HISTORY_WRT_FREQ_INNER: 0 }),
    OUTPUT_FILES: ['RESTART_ASCII', 'PARAVIEW', ...(hasForces ? ['SURFACE_PARAVIEW'] : [])],
    READ_BINARY_RESTART: 'NO',
  };
}

/** Throws an InputError that names what SU2 cannot express. `askedTime` asks for true time, even of a steady case. */
export function exportToSu2(problem: Problem, settings: Settings, askedTime?: number): Su2Case {
  const { mesh, gas, stream } = problem;
  const { steady, limiter, adapt, degree } = schemeFor(settings, countElements(mesh), askedTime);
  const { until = 0 } = finiteRunEnd(settings, { until: askedTime });
  if (adapt > 0)
    throw new InputError('SU2 cannot express adapt: it keeps its mesh. Set adapt to 0, with a finer mesh.');
  if (!steady && until === 0) throw new InputError('SU2 cannot express a run that ends at t = 0.');
  const notes: string[] = [];
  if (degree > 1) notes.push(`SU2 is of second order, so it needs a finer mesh than Tait does at degree ${degree}.`);
  if (problem.integrals) notes.push('[integrals] is left out. It changes no flow.');

  const body = listBodySides(problem);
  const turn = (body.length > 0 && turnSpanToY(problem)) || asVector;
  if (turn !== asVector) notes.push("The mesh is turned so that SU2's lift, along z, is Tait's.");
  const nameFor = createSafeNamer();
  const markers = listCaseMarkers(problem, new Set(body), nameFor, notes);
  const pairs = listPeriodicPairs(mesh, nameFor);
  const translations = markers.map((marker) => ({ ...translate(problem, marker, turn, until), name: marker.name }));
  notes.push(...translations.flatMap(({ note }) => note ?? []));
  const needsProfile = translations.some((translation) => translation.needsProfile);
  const boundaries = joinLists([
    ...translations.flatMap(({ options }) => options),
    ...pairs.map(({ markers: [from, to], shift }): ListOption => {
      const noRotation = Array<number>(6).fill(0);
      return ['MARKER_PERIODIC', from.name, to.name, ...noRotation, ...turn(shift)];
    }),
  ]);

  const start = sampleStart(problem);
  const open = markers.filter(({ condition }) => !isWall(condition.kind));
  const states = [...start, ...open.flatMap((marker) => sampleMarker(problem, marker).map(({ state }) => state))];
  const isCalm =
    steady &&
    states.every(
      (state) => machOf(state, gas) < CALM_MACH && Math.abs(Math.log2(state.pressure / stream.pressure)) < 1,
    );
  // A second-order step needs the two before it.
  const startNames = steady ? ['start.csv'] : ['start_00000.csv', 'start_00001.csv'];
  const restarts = start.every((state) => isSameState(state, stream, gas)) ? [] : startNames;
  const forces = forceOptions(problem, markers, body, turn);
  const sections = {
    'The gas and the stream': gasOptions(problem, turn),
    'The mesh and its boundaries': {
      MESH_FILENAME: 'mesh.su2',
      ...boundaries,
      ...(needsProfile && { SPECIFIED_INLET_PROFILE: 'YES', INLET_FILENAME: 'inlet.dat' }),
      // With a moving wall, this scales the forces in place of MACH_NUMBER.
      ...(boundaries.MARKER_MOVING && { MACH_MOTION: machOf(stream, gas) }),
    },
    ...(forces && { [body.length > 0 ? 'Lift and drag' : 'Lift and drag of all the walls']: forces }),
    'The method': methodOptions(problem, limiter, isCalm),
    'The run': {
      ...(steady ? steadyOptions(isCalm) : unsteadyOptions(until, countSteps(problem, states, until), restarts.length)),
      ...(restarts.length > 0 && { RESTART_SOL: 'YES', SOLUTION_FILENAME: 'start' }),
      ...(restarts.length > 1 && { RESTART_ITER: restarts.length, WINDOW_START_ITER: restarts.length }),
    },
    Output: outputOptions(steady, forces !== undefined),
  };
  const heading = `${problem.caseName}, from Tait. Run it in this folder: mpirun -n 2 SU2_CFD case.cfg`;
  const texts = {
    'case.cfg': configText([heading, ...notes], sections),
    'mesh.su2': meshText(turnMesh(mesh, turn), [...markers, ...pairs.flatMap((pair) => pair.markers)]),
    ...(needsProfile && { 'inlet.dat': profileText(translations.filter(({ profile }) => profile)) }),
    ...Object.fromEntries(restarts.map((name) => [name, startText(problem, start, turn)])),
  };
  return { files: Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, encodeChunks(text)])), notes };
}
