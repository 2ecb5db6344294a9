import { InputError } from '../mesh/errors';
import { countElements, type Cells } from '../mesh/mesh';
import { refineToInitial } from './adapt/fit-flow';
import { perShape, tabulate, type TabulatedPoint } from './analysis/points';
import { type ElementMap, elementMap, positionAt } from './element-map';
import { DEFAULT_GAS, type Gas, toConserved } from './euler';
import { START, type Flow } from './flow';
import { dependsOn, hasJumps } from './formula';
import { smoothOvershoots } from './initial-jump';
import { mendMeans, type StartLoss } from './initial-means';
import { createStateField, type Problem, stateAt, type StateField } from './problem';
import { checkScheme, type Scheme } from './scheme';
import { countVariables, listPowers, modesPerElement } from './shapes';
import { guardedBasis } from './tables/guarded-points';

/** By dimensions. Across a jump a rule is only as good as it is dense, and errors in the means ring on as sound waves. */
const DENSE_RULE_DEGREE = { 2: 30, 3: 12 };

/** How many different states there are among the samples, counting no further than three. */
function countStates(samples: Float64Array, variables: number): number {
  const isSame = (a: number, b: number): boolean => {
    for (let at = 0; at < variables; at++) if (samples[a + at] !== samples[b + at]) return false;
    return true;
  };
  let other = 0;
  for (let at = variables; at < samples.length; at += variables) {
    if (isSame(at, 0)) continue;
    if (other === 0) other = at;
    else if (!isSame(at, other)) return 3;
  }
  return other === 0 ? 1 : 2;
}

/** A jump is at least this share of the values, which all lie within this share of it from one end or the other. */
const JUMP_SHARE = 0.05;

/** Whether the densities or the energies of the samples fall into two groups, far apart. */
function isSplit(samples: Float64Array, variables: number): boolean {
  return [0, variables - 1].some((variable) => {
    let [low, high] = [Infinity, 0];
    for (let at = variable; at < samples.length; at += variables) {
      low = Math.min(low, samples[at]);
      high = Math.max(high, samples[at]);
    }
    const reach = JUMP_SHARE * (high - low);
    if (!(high - low > JUMP_SHARE * high)) return false;
    return samples.every((value, at) => at % variables !== variable || value - low <= reach || high - value <= reach);
  });
}

/** Samples a field at a rule's points in an element, and projects the samples onto its modes. */
class Projector {
  /** The conserved variables at each point. */
  readonly samples: Float64Array;

  constructor(
    private readonly rule: readonly TabulatedPoint[],
    private readonly variables: number,
  ) {
    this.samples = new Float64Array(variables * rule.length);
  }

  sample(map: ElementMap, field: StateField, gas: Gas): Float64Array {
    const { rule, samples, variables } = this;
    for (let point = 0; point < rule.length; point++) {
      const place = positionAt(map, rule[point].jets);
      const state = stateAt(field, place);
      const { density, u, v, w = 0, pressure } = state;
      if (rule[point].weight > 0 && !(density > 0 && pressure > 0 && Number.isFinite(density + u + v + w + pressure))) {
        throw new InputError(
          `The initial state must be positive and finite, but at (${place.map((part) => part.toPrecision(4)).join(', ')}) it has ` +
            `density ${density}, velocity (${[u, v, w].slice(0, place.length).join(', ')}) and pressure ${pressure}.`,
        );
      }
      const values = toConserved(state, gas, place.length);
      for (let at = 0; at < variables; at++) samples[variables * point + at] = values[at];
    }
    return samples;
  }

  /** Adds the first `count` modes. */
  project(modes: Float64Array, first: number, count: number): void {
    const { rule, samples, variables } = this;
    for (let point = 0; point < rule.length && rule[point].weight > 0; point++) {
      const { basis, weight } = rule[point];
      for (let mode = 0; mode < count; mode++) {
        for (let at = 0; at < variables; at++)
          modes[first + variables * mode + at] += basis[mode] * weight * samples[variables * point + at];
      }
    }
  }
}

/**
 * The modes of a field on a mesh. An element that a jump crosses is smoothed, or the run would start with
 * oscillations. The means are positive, and a solver draws the rest toward them as far as it must.
 */
export function projectField(
  mesh: Cells,
  field: StateField,
  degree: number,
  gas: Gas = DEFAULT_GAS,
  mayJump: boolean = false,
): Float64Array {
  const variables = countVariables(mesh);
  const stride = variables * modesPerElement(mesh, degree);
  const toolsOf = perShape(mesh, (shape) => {
    const inner = shape.rule(Math.min(Math.max(degree + 1, 2), shape.highestDegree));
    // The corners have no weight. They show a jump that passes outside all of the rule's points.
    const rules = [
      [...inner, ...shape.corners.map((local) => ({ local, weight: 0 }))],
      shape.exactRule(DENSE_RULE_DEGREE[shape.dimensions]),
    ];
    const [usual, dense] = rules.map((rule) => new Projector(tabulate(shape, degree, rule), variables));
    const degrees = listPowers(shape, degree).map(shape.degreeOf);
    return { usual, dense, degrees, guarded: guardedBasis(shape, degree, false) };
  });
  const modes = new Float64Array(stride * countElements(mesh));

  for (let element = 0, first = 0; element < countElements(mesh); element++, first += stride) {
    const map = elementMap(mesh, element);
    const { usual, dense, degrees, guarded } = toolsOf(map.shape);
    const states = countStates(usual.sample(map, field, gas), variables);
    if (states === 2 || (mayJump && isSplit(usual.samples, variables))) {
      dense.sample(map, field, gas);
      dense.project(modes, first, degrees.length);
      smoothOvershoots(modes.subarray(first, first + variables * degrees.length), dense.samples, guarded, degrees);
    } else {
      usual.project(modes, first, states === 1 ? 1 : degrees.length);
    }
  }
  return modes;
}

/** The run's first state, and what the mesh could not hold of it. */
export interface Start {
  readonly flow: Flow;
  readonly loss?: StartLoss;
}

/** From the problem's own state, unless another is `given`. */
export function projectStart(problem: Problem, scheme: Scheme, given?: StateField): Start {
  const { mesh, gas, initial } = problem;
  const { degree } = scheme;
  checkScheme(mesh, scheme);
  const field = given ?? createStateField(initial);
  let loss: StartLoss | undefined;
  function project(cells: Cells): Float64Array {
    const modes = projectField(cells, field, degree, gas, !given && hasJumps(initial));
    if (!given && dependsOn(initial, 'x', 'y', 'z')) loss = mendMeans(cells, problem, { degree, gas, modes });
    return modes;
  }
  const flow =
    scheme.adapt > 0
      ? refineToInitial(problem, scheme, project)
      : { degree, gas, modes: project(mesh), progress: { ...START, elements: countElements(mesh) } };
  return { flow, loss };
}

export const initialFlow = (problem: Problem, scheme: Scheme, given?: StateField): Flow =>
  projectStart(problem, scheme, given).flow;
