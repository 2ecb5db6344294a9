/** Random expressions for tests, each with a plain function that shares no code with the parser or the evaluator. */
import fc from 'fast-check';

export interface Sample {
  readonly text: string;
  at(x: number, y: number, time: number): number;
}

type Form = readonly [text: string, apply: (a: number, b: number, c: number) => number];

/** A, B and C are operands. Each form stays finite and well conditioned, so that f32 can be held to its value too. */
const FORMS: readonly Form[] = [
  ['A + B - C', (a, b, c) => a + b - c],
  ['A - B * C / 4', (a, b, c) => a - (b * c) / 4],
  ['A / (1 + B^2)', (a, b) => a / (1 + b * b)],
  ['-tanh(A)^3', (a) => -(Math.tanh(a) ** 3)],
  ['(-2 - abs(A))^-3', (a) => -1 / (2 + Math.abs(a)) ** 3],
  ['(-1.5)^floor(atan(A) + 0.0123)', (a) => (-1.5) ** Math.floor(Math.atan(a) + 0.0123)],
  ['(1 + abs(A))^tanh(B)', (a, b) => (1 + Math.abs(a)) ** Math.tanh(b)],
  ['sin(A) + cos(B)', (a, b) => Math.sin(a) + Math.cos(b)],
  ['tan(tanh(A)) * atan(B)', (a, b) => Math.tan(Math.tanh(a)) * Math.atan(b)],
  ['asin(tanh(A) / 2) + acos(tanh(B) / 2)', (a, b) => Math.asin(Math.tanh(a) / 2) + Math.acos(Math.tanh(b) / 2)],
  ['atan2(1 + abs(A), B)', (a, b) => Math.atan2(1 + Math.abs(a), b)],
  ['sinh(atan(A)) - cosh(atan(B))', (a, b) => Math.sinh(Math.atan(a)) - Math.cosh(Math.atan(b))],
  ['exp(-A^2) + log(1 + B^2)', (a, b) => Math.exp(-a * a) + Math.log(1 + b * b)],
  ['log10(2 + A^2)', (a) => Math.log10(2 + a * a)],
  ['sqrt(1 + abs(A))', (a) => Math.sqrt(1 + Math.abs(a))],
  ['min(A, B) + max(B, C)', (a, b, c) => Math.min(a, b) + Math.max(b, c)],
  ['A < B + 0.0123 ? C : A', (a, b, c) => (a < b + 0.0123 ? c : a)],
  ['A >= 0.123 && !(B > 0.321) || C <= -0.77', (a, b, c) => Number((a >= 0.123 && !(b > 0.321)) || c <= -0.77)],
  [
    '((A > 0.11) == (B > 0.11)) - ((B > 0.11) != (C > 0.11))',
    (a, b, c) => Number(a > 0.11 === b > 0.11) - Number(b > 0.11 !== c > 0.11),
  ],
];

const leaves: fc.Arbitrary<Sample> = fc.oneof(
  fc.constantFrom<Sample>(
    { text: 'x', at: (x) => x },
    { text: 'y', at: (_, y) => y },
    { text: 't', at: (_x, _y, time) => time },
  ),
  fc.integer({ min: -30, max: 30 }).map((tenths) => ({ text: String(tenths / 10), at: () => tenths / 10 })),
);

function nest(depth: number): fc.Arbitrary<Sample> {
  if (depth === 0) return leaves;
  const inner = nest(depth - 1);
  return fc.tuple(fc.constantFrom(...FORMS), inner, inner, inner).map(([[text, apply], a, b, c]) => ({
    text: text.replace(/[ABC]/g, (operand) => `(${[a, b, c]['ABC'.indexOf(operand)].text})`),
    at: (...place) => apply(a.at(...place), b.at(...place), c.at(...place)),
  }));
}

export const randomExpressions: fc.Arbitrary<Sample> = fc.oneof(nest(1), nest(2));
