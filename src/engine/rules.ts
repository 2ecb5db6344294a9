// The pieces that settings and flags are checked with.
import * as v from 'valibot';
import { refuse } from './setting-error';

export { SettingError } from './setting-error';

/** A schema, and the words for what it allows. */
export interface Rule<Value> {
  readonly allowed: string;
  readonly schema: v.GenericSchema<unknown, Value>;
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Rule<Choice> {
  return { allowed: `one of ${choices.join(', ')}`, schema: v.picklist(choices) };
}

// Links and flags give text. Number() alone would read '' as 0 and '0x10' as 16.
const numeric = v.union([
  v.number(),
  v.pipe(v.string(), v.regex(/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i), v.transform(Number)),
]);

function describeRange(low: number, high: number): string {
  if (high < Infinity) return ` from ${low} to ${high}`;
  return low > -Infinity ? ` of ${low} or more` : '';
}

export function numberBetween(low = -Infinity, high = Infinity): Rule<number> {
  const schema = v.pipe(numeric, v.finite(), v.minValue(low), v.maxValue(high));
  return { allowed: `a number${describeRange(low, high)}`, schema };
}

export function integerBetween(low: number, high = Infinity): Rule<number> {
  const schema = v.pipe(numberBetween(low, high).schema, v.safeInteger());
  return { allowed: `a whole number${describeRange(low, high)}`, schema };
}

export function withDefault<Value>(rule: Rule<Value>, fallback: NoInfer<Value>): Rule<Value> {
  return { ...rule, schema: v.optional(rule.schema, fallback) as v.GenericSchema<unknown, Value> };
}

export function optional<Value>(rule: Rule<Value>): Rule<Value | undefined> {
  return { ...rule, schema: v.optional(rule.schema) };
}

export function parseByRule<Value>(name: string, rule: Rule<Value>, value: unknown): Value {
  const result = v.safeParse(rule.schema, value);
  return result.success ? result.output : refuse(name, rule.allowed, value);
}
