import { type KindEntry, KINDS } from './boundary-kinds';
import { type Formula, OPERATIONS } from './formula';
import type { Condition, Problem } from './problem';

const VARIABLE_WGSL: Readonly<Record<string, string>> = { x: 'place.x', y: 'place.y', z: 'place.z', t: 'time' };
/** A shader with a larger literal does not compile. */
const LARGEST_F32 = 3.4e38;

const RAISE = `
// WGSL's pow takes only a positive base.
fn raise(base: f32, exponent: f32) -> f32 {
  if (base == 0.0) { return select(0.0, 1.0, exponent == 0.0); }
  let size = pow(abs(base), exponent);
  return select(size, -size, base < 0.0 && exponent != 2.0 * floor(0.5 * exponent));
}
`;

/** With no suffix, it keeps all its digits in f64. Only a branch that is never taken can hold what is not finite. */
function literal(value: number): string {
  const text = Math.min(Math.abs(value) || 0, LARGEST_F32).toExponential();
  return value < 0 ? `-${text}` : text;
}

/** Statements that return a formula's results. No text of the user's gets in: only numbers and our own names. */
function printFormula({ steps, results }: Formula, dimensions: number): string {
  const nameOf = (step: number): string => `v${step}`;
  const lines = steps.map((step, at) => {
    if (step === 'z' && dimensions === 2) return `let ${nameOf(at)} = 0.0;`;
    if (typeof step !== 'object') {
      return `let ${nameOf(at)} = ${typeof step === 'number' ? literal(step) : VARIABLE_WGSL[step]};`;
    }
    const [operator, ...operands] = step;
    const [a, b, c] = operands.map(nameOf);
    return `let ${nameOf(at)} = ${OPERATIONS[operator].wgsl(a, b, c)};`;
  });
  const [density, ...rest] = results.map(nameOf);
  const [velocity, pressure] = [[...rest.slice(0, -1), '0.0'], rest.at(-1)];
  return [...lines, `return gasFrom(${density}, Vector(${velocity.slice(0, dimensions).join(', ')}), ${pressure});`]
    .map((line) => `  ${line}\n`)
    .join('');
}

/** A function's body that gives each condition its own statements. Conditions with the same ones share them. */
function printChoice(
  conditions: readonly (readonly [number, Condition])[],
  bodyOf: (condition: Condition) => string,
): string {
  const bodies = conditions.map(([, condition]) => bodyOf(condition));
  const [usual, ...others] = new Set(bodies);
  const tests = others.map((body) =>
    conditions.flatMap(([index], at) => (bodies[at] === body ? `condition == ${index}u` : [])).join(' || '),
  );
  return others.map((body, at) => `  if (${tests[at]}) {\n${body}}\n`).join('') + usual;
}

const entryOf = ({ kind }: Condition): KindEntry => KINDS[kind];
const shaderOf = (condition: Condition): string =>
  (condition.boundary === undefined && entryOf(condition).bareShader) || entryOf(condition).shader;

/** The module `host::boundaries`, which shaders/element/boundary.wesl describes. `used` leaves the other conditions out. */
export function boundariesModule(
  problem: Pick<Problem, 'conditions'>,
  dimensions: number,
  used?: ReadonlySet<number>,
): string {
  const conditions = [...problem.conditions.entries()].filter(([index]) => used?.has(index) ?? true);
  const shaders = new Set(conditions.map(([, condition]) => shaderOf(condition)));
  return `import package::physics::euler::{Gas, gasFrom};
import package::physics::grip::{OPEN, SLIPPING, ADIABATIC, ISOTHERMAL, IMPOSED};
import package::vectors::Vector;
${[...shaders].map((shader) => `import package::physics::boundary::${shader}::ghostGas as ${shader};`).join('\n')}
${RAISE}
fn outsideGas(condition: u32, place: Vector, time: f32) -> Gas {
${printChoice(conditions, ({ outside }) => printFormula(outside, dimensions))}}

fn ghostGas(condition: u32, inside: Gas, outside: Gas, normal: Vector) -> Gas {
${printChoice(conditions, (condition) => `return ${shaderOf(condition)}(inside, outside, normal);`)}}

fn isSolved(condition: u32) -> bool {
${printChoice(conditions, (condition) => `return ${entryOf(condition).isSolved ?? false};`)}}

fn gripOf(condition: u32) -> u32 {
${printChoice(conditions, ({ kind, isIsothermal }) => `return ${isIsothermal ? 'ISOTHERMAL' : KINDS[kind].grip};`)}}
`;
}
