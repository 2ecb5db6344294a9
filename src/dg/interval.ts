/** Bounds on a formula over a box, by interval arithmetic: Moore, Interval Analysis (1966). They hold up to rounding. */
import { type Formula, OPERATIONS, type Operator, VARIABLES } from './formula';

export type Interval = readonly [low: number, high: number];
type Rule = (a: Interval, b: Interval, c: Interval) => Interval;

const ANY: Interval = [-Infinity, Infinity];
const EITHER: Interval = [0, 1];

const between = (a: number, b: number): Interval => [Math.min(a, b), Math.max(a, b)];
const hull = (a: Interval, b: Interval): Interval => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
const holdsZero = (a: Interval): boolean => a[0] <= 0 && a[1] >= 0;
const abs = (a: Interval): Interval => [Math.max(a[0], -a[1], 0), Math.max(-a[0], a[1])];

/** Of a function that only rises or only falls, over the part of the interval where it has values. */
const monotone =
  (apply: (value: number) => number, from = -Infinity, to = Infinity) =>
  (a: Interval): Interval =>
    between(apply(Math.max(a[0], from)), apply(Math.min(a[1], to)));

/** Of a function that is monotone in each operand. */
const atCorners = (apply: (a: number, b: number) => number, a: Interval, b: Interval): Interval =>
  hull(between(apply(a[0], b[0]), apply(a[0], b[1])), between(apply(a[1], b[0]), apply(a[1], b[1])));

/** An infinite end stands for finite values, so zero times it is zero. */
const times = (a: number, b: number): number => a * b || 0;

const passes = (a: Interval, phase: number, period: number): boolean =>
  Math.ceil((a[0] - phase) / period) <= Math.floor((a[1] - phase) / period);

const wave =
  (apply: (value: number) => number, crest: number): Rule =>
  (a) => [
    passes(a, crest + Math.PI, 2 * Math.PI) ? -1 : Math.min(apply(a[0]), apply(a[1])),
    passes(a, crest, 2 * Math.PI) ? 1 : Math.max(apply(a[0]), apply(a[1])),
  ];

function power(base: Interval, exponent: Interval): Interval {
  const [whole] = exponent;
  if (whole !== exponent[1]) return base[0] < 0 ? ANY : atCorners(Math.pow, base, exponent);
  if (!Number.isInteger(whole)) return monotone((value) => value ** whole, 0)(base);
  if (whole % 2 === 0) return atCorners(Math.pow, abs(base), exponent);
  return whole < 0 && holdsZero(base) ? ANY : atCorners(Math.pow, base, exponent);
}

const verdict = (always: boolean, never: boolean): Interval => (always ? [1, 1] : never ? [0, 0] : EITHER);
const not = (a: Interval): Interval => verdict(a[0] === 0 && a[1] === 0, !holdsZero(a));
const less: Rule = (a, b) => verdict(a[1] < b[0], a[0] >= b[1]);
const equal: Rule = (a, b) => verdict(a[0] === b[1] && a[1] === b[0], a[1] < b[0] || b[1] < a[0]);
const least: Rule = (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])];
const most: Rule = (a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])];

const RULES: Readonly<Record<Operator, Rule>> = {
  sin: wave(Math.sin, Math.PI / 2),
  cos: wave(Math.cos, 0),
  tan: (a) => (passes(a, Math.PI / 2, Math.PI) ? ANY : monotone(Math.tan)(a)),
  asin: monotone(Math.asin, -1, 1),
  acos: monotone(Math.acos, -1, 1),
  atan: monotone(Math.atan),
  atan2: (y, x) => (holdsZero(y) && x[0] <= 0 ? [-Math.PI, Math.PI] : atCorners(Math.atan2, y, x)),
  sinh: monotone(Math.sinh),
  cosh: (a) => monotone(Math.cosh)(abs(a)),
  tanh: monotone(Math.tanh),
  exp: monotone(Math.exp),
  log: monotone(Math.log, 0),
  log10: monotone(Math.log10, 0),
  sqrt: monotone(Math.sqrt, 0),
  abs,
  min: least,
  max: most,
  floor: monotone(Math.floor),
  '+': (a, b) => [a[0] + b[0], a[1] + b[1]],
  '-': (a, b) => [a[0] - b[1], a[1] - b[0]],
  // A square is never negative, which its factors do not show.
  '*': (a, b) => (a === b ? power(a, [2, 2]) : atCorners(times, a, b)),
  '/': (a, b) => (holdsZero(b) ? ANY : atCorners(times, a, [1 / b[1], 1 / b[0]])),
  '^': power,
  '<': less,
  '<=': (a, b, c) => not(less(b, a, c)),
  '>': (a, b, c) => less(b, a, c),
  '>=': (a, b, c) => not(less(a, b, c)),
  '==': equal,
  '!=': (a, b, c) => not(equal(a, b, c)),
  '&&': (a, b, c) => not(most(not(a), not(b), c)),
  '||': (a, b, c) => not(least(not(a), not(b), c)),
  '!': not,
  negate: (a) => [-a[1], -a[0]],
  '?': (test, ifTrue, ifFalse) => (holdsZero(test) ? (test[0] === test[1] ? ifFalse : hull(ifTrue, ifFalse)) : ifTrue),
};

/** Gives bounds on each result, where x, y, z and t lie in these intervals. */
export function createBounder({ steps, results }: Formula): (box: readonly Interval[]) => Interval[] {
  const values = steps.map((step): Interval => (typeof step === 'number' ? [step, step] : ANY));
  const leaves = VARIABLES.map((variable) => steps.indexOf(variable));
  const operations = steps.flatMap((step, at) => {
    if (typeof step !== 'object') return [];
    const [operator, a, b = a, c = a] = step;
    return [{ rule: RULES[operator], apply: OPERATIONS[operator].apply, at, a, b, c }];
  });
  return (box) => {
    leaves.forEach((at, variable) => at >= 0 && (values[at] = box[variable]));
    for (const { rule, apply, at, a, b, c } of operations) {
      const [first, second, third] = [values[a], values[b], values[c]];
      // What is constant over the box keeps the very bits that the evaluator gives.
      const isExact = first[0] === first[1] && second[0] === second[1] && third[0] === third[1];
      const exact = isExact ? apply(first[0], second[0], third[0]) : 0;
      const bounds: Interval = isExact ? [exact, exact] : rule(first, second, third);
      values[at] = bounds[0] <= bounds[1] ? bounds : ANY;
    }
    return results.map((at) => values[at]);
  };
}
