/** Functions of place and time as plain data, with the one table that says how the CPU and a shader compute them. */

export const VARIABLES = ['x', 'y', 'z', 't'] as const;
/** Only a formula that looks at a flow has these. */
export const GAS_VARIABLES = ['density', 'u', 'v', 'w', 'pressure', 'temperature'] as const;
export type Variable = (typeof VARIABLES | typeof GAS_VARIABLES)[number];

/** A number, a variable, or an operator with the indices of the earlier steps that it works on. */
export type Step = number | Variable | readonly [operator: Operator, ...operands: number[]];

/** Expressions flattened into steps, so that a part which they share is held and computed once. */
export interface Formula {
  readonly steps: readonly Step[];
  /** Per expression: the index of its last step. */
  readonly results: readonly number[];
}

interface Operation {
  readonly operands: number;
  readonly apply: (a: number, b: number, c: number) => number;
  readonly wgsl: (a: string, b: string, c: string) => string;
}

const builtIn = (name: keyof Math, apply: Operation['apply'], operands = 1): Operation => ({
  operands,
  apply,
  wgsl: (a, b) => `${name.toString()}(${operands === 1 ? a : `${a}, ${b}`})`,
});
const infix = (sign: string, apply: Operation['apply']): Operation => ({
  operands: 2,
  apply,
  wgsl: (a, b) => `${a} ${sign} ${b}`,
});
/** True is 1 and false is 0. */
const test = (operands: number, holds: (a: number, b: number) => boolean, wgsl: Operation['wgsl']): Operation => ({
  operands,
  apply: (a, b) => (holds(a, b) ? 1 : 0),
  wgsl: (a, b, c) => `select(0.0, 1.0, ${wgsl(a, b, c)})`,
});
const comparison = (sign: string, holds: (a: number, b: number) => boolean): Operation =>
  test(2, holds, (a, b) => `${a} ${sign} ${b}`);

export const FUNCTIONS = {
  sin: builtIn('sin', Math.sin),
  cos: builtIn('cos', Math.cos),
  tan: builtIn('tan', Math.tan),
  asin: builtIn('asin', Math.asin),
  acos: builtIn('acos', Math.acos),
  atan: builtIn('atan', Math.atan),
  atan2: builtIn('atan2', Math.atan2, 2),
  sinh: builtIn('sinh', Math.sinh),
  cosh: builtIn('cosh', Math.cosh),
  // Some GPUs divide two exponentials, which overflow.
  tanh: { operands: 1, apply: Math.tanh, wgsl: (a) => `tanh(max(-20.0, min(${a}, 20.0)))` },
  exp: builtIn('exp', Math.exp),
  log: builtIn('log', Math.log),
  log10: { operands: 1, apply: Math.log10, wgsl: (a) => `log(${a}) * ${Math.LOG10E}` },
  sqrt: builtIn('sqrt', Math.sqrt),
  abs: builtIn('abs', Math.abs),
  min: builtIn('min', (a, b) => Math.min(a, b), 2),
  max: builtIn('max', (a, b) => Math.max(a, b), 2),
  floor: builtIn('floor', Math.floor),
} as const satisfies Record<string, Operation>;

const OPERATORS = {
  ...FUNCTIONS,
  '+': infix('+', (a, b) => a + b),
  '-': infix('-', (a, b) => a - b),
  '*': infix('*', (a, b) => a * b),
  '/': infix('/', (a, b) => a / b),
  '^': { operands: 2, apply: (a, b) => a ** b, wgsl: (a, b) => `raise(${a}, ${b})` },
  '<': comparison('<', (a, b) => a < b),
  '<=': comparison('<=', (a, b) => a <= b),
  '>': comparison('>', (a, b) => a > b),
  '>=': comparison('>=', (a, b) => a >= b),
  '==': comparison('==', (a, b) => a === b),
  '!=': comparison('!=', (a, b) => a !== b),
  '&&': test(
    2,
    (a, b) => a !== 0 && b !== 0,
    (a, b) => `${a} != 0.0 && ${b} != 0.0`,
  ),
  '||': test(
    2,
    (a, b) => a !== 0 || b !== 0,
    (a, b) => `${a} != 0.0 || ${b} != 0.0`,
  ),
  '!': test(
    1,
    (a) => a === 0,
    (a) => `${a} == 0.0`,
  ),
  negate: { operands: 1, apply: (a) => -a, wgsl: (a) => `-${a}` },
  '?': { operands: 3, apply: (a, b, c) => (a === 0 ? c : b), wgsl: (a, b, c) => `select(${c}, ${b}, ${a} != 0.0)` },
} as const satisfies Record<string, Operation>;
export type Operator = keyof typeof OPERATORS;

export const OPERATIONS: Readonly<Record<Operator, Operation>> = OPERATORS;

export const constantFormula = (...values: number[]): Formula => ({
  steps: values,
  results: values.map((_, index) => index),
});

/** Gives the formula's results at a place and time, in an array that it reuses. `gas` has GAS_VARIABLES. */
export function createEvaluator({
  steps,
  results,
}: Formula): (x: number, y: number, time: number, z?: number, gas?: readonly number[]) => Float64Array {
  const values = Float64Array.from(steps, (step) => (typeof step === 'number' ? step : 0));
  const [xAt, yAt, zAt, timeAt] = VARIABLES.map((variable) => steps.indexOf(variable));
  const gasAt = GAS_VARIABLES.map((variable) => steps.indexOf(variable));
  const operations = steps.flatMap((step, at) => {
    if (typeof step !== 'object') return [];
    const [operator, a, b = a, c = a] = step;
    return [{ apply: OPERATIONS[operator].apply, at, a, b, c }];
  });
  const output = new Float64Array(results.length);
  return (x, y, time, z = 0, gas) => {
    if (xAt >= 0) values[xAt] = x;
    if (yAt >= 0) values[yAt] = y;
    if (zAt >= 0) values[zAt] = z;
    if (timeAt >= 0) values[timeAt] = time;
    if (gas) for (let part = 0; part < gas.length; part++) if (gasAt[part] >= 0) values[gasAt[part]] = gas[part];
    for (const { apply, at, a, b, c } of operations) values[at] = apply(values[a], values[b], values[c]);
    for (let result = 0; result < output.length; result++) output[result] = values[results[result]];
    return output;
  };
}

const JUMPING: readonly Operator[] = ['<', '<=', '>', '>=', 'floor', 'atan2'];

/** False if its results are surely continuous. */
export const hasJumps = ({ steps }: Formula): boolean =>
  steps.some((step) => typeof step === 'object' && JUMPING.includes(step[0]));

export const dependsOn = ({ steps }: Formula, ...variables: Variable[]): boolean =>
  variables.some((variable) => steps.includes(variable));
