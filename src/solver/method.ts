import type { ColoredMesh } from '../coloring/colored-mesh';
import { REFINED_COLORS } from '../coloring/refinement/forest';
import { adaptiveCapacity } from '../dg/adapt/capacity';
import { machOf } from '../dg/analysis/fields';
import { findThinCells } from '../dg/analysis/thin-cells';
import { findBoundarySpeed } from '../dg/boundary-speed';
import { countMesh, type MeshCounts } from '../dg/mesh-tables';
import type { Problem } from '../dg/problem';
import { checkScheme, type Scheme } from '../dg/scheme';
import { refuseUnitsBeyondF32 } from '../dg/units';
import { type Discretization, discretize } from '../dg/tables/discretization';
import { listBoundarySides } from '../mesh/geometry';
import type { Backend } from './backend';
import { FUSED_BINDINGS, type Layout, type Precision, type SolverOptions, type Surface } from './options';

/** All that decides a solver's kernels, buffers and launches. */
export interface Method {
  readonly problem: Problem;
  readonly scheme: Scheme;
  readonly discretization: Discretization;
  readonly backend: Backend['name'];
  readonly surface: Surface;
  readonly layout: Layout;
  readonly precision: Precision;
  readonly capacity: MeshCounts;
  /** The most colors that the mesh will have. */
  readonly colors: number;
  /** Those that some side has, which are all that its kernels need. */
  readonly usedConditions: ReadonlySet<number>;
  /** See dg/boundary-speed.ts. */
  readonly boundarySpeed: number;
  /** Where it is not what was asked for, and why. */
  readonly notes: readonly string[];
}

/**
 * An element's own step goes by its mean, but in a strong shock its sides see faster waves. At full length it can flip
 * between two states for ever.
 */
const SHOCK_STEP = 0.8;

function whyNot(
  surface: Surface,
  backend: Backend,
  { hanging, shapes, faces }: Discretization,
  colors: number,
): string | undefined {
  if (surface === 'atomic' && backend.name === 'cpu') return 'the CPU never uses atomics on the solution';
  if (surface !== 'fused') return undefined;
  if (shapes.length > 1)
    return 'triangles and quads have different numbers of sides, so not every color covers every element';
  if (hanging) return 'refinement brings more colors, and none of them covers every element';
  if (colors !== faces) return `each color must cover every element, which takes ${faces} colors and not ${colors}`;
  const { bindings } = backend.limits;
  return bindings < FUSED_BINDINGS ? `it binds ${FUSED_BINDINGS} buffers, and this GPU allows ${bindings}` : undefined;
}

export function chooseMethod(
  backend: Backend,
  problem: Problem,
  colored: ColoredMesh,
  scheme: Scheme,
  { surface, layout }: SolverOptions,
): Method {
  checkScheme(problem.mesh, scheme);
  if (backend.precision === 'f32') refuseUnitsBeyondF32(problem);
  const colors = scheme.adapt > 0 ? REFINED_COLORS : colored.colorStart.length - 1;
  const discretization = discretize(problem.mesh, scheme);
  const obstacle = whyNot(surface, backend, discretization, colors);
  const holdsShocks = scheme.steady && scheme.limiter && scheme.degree > 0 && machOf(problem.stream, problem.gas) > 1;
  const needsDamping = !scheme.limiter && scheme.degree > 0 && findThinCells(problem).length > 0;
  return {
    problem,
    scheme: { ...scheme, limiter: scheme.limiter || needsDamping, cfl: scheme.cfl * (holdsShocks ? SHOCK_STEP : 1) },
    discretization,
    backend: backend.name,
    surface: obstacle ? 'colored' : surface,
    layout: layout === 'auto' ? 'blocked' : layout,
    precision: backend.precision,
    capacity: scheme.adapt > 0 ? adaptiveCapacity(colored, scheme) : countMesh(colored.mesh),
    colors,
    usedConditions: new Set([0, ...listBoundarySides(problem.mesh).map((side) => problem.sideKinds[side])]),
    boundarySpeed: findBoundarySpeed(problem),
    notes: [
      ...(obstacle ? [`The ${surface} strategy runs as colored: ${obstacle}.`] : []),
      ...(needsDamping ? ['The limiter stays on: without it, the thin cells on a curved wall would blow up.'] : []),
      ...(scheme.steady && scheme.accelerated && scheme.adapt > 0
        ? ['With refinement, a steady run takes plain steps, with no acceleration.']
        : []),
    ],
  };
}
