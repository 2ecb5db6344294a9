// What the command and the library may ask of one run, beyond its settings.
import { integerBetween, numberBetween, optional, parseByRule, SettingError } from './rules';
import type { RunEnd } from './run';

/** `count` evenly spaced points, ends included. */
export interface Line {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  readonly count: number;
}

const MOST_LINE_POINTS = 1_000_000;

export function parseLine(line: Readonly<Record<keyof Line, unknown>>): Line {
  const [x0, y0, x1, y1] = (['x0', 'y0', 'x1', 'y1'] as const).map((name) =>
    parseByRule(`A line's ${name}`, numberBetween(), line[name]),
  );
  return { x0, y0, x1, y1, count: parseByRule("A line's count", integerBetween(1, MOST_LINE_POINTS), line.count) };
}

export type AskedEnd = Pick<RunEnd, 'until' | 'steps'>;

export function parseEnd({ until, steps }: { readonly until?: unknown; readonly steps?: unknown }): AskedEnd {
  if (until !== undefined && steps !== undefined) throw new SettingError('Give either until or steps, not both.');
  return {
    until: parseByRule('until', optional(numberBetween(0)), until),
    steps: parseByRule('steps', optional(integerBetween(0)), steps),
  };
}
