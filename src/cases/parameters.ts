import { DEFAULT_GAS } from '../dg/euler';
import { createEvaluator, type Formula, FUNCTIONS, GAS_VARIABLES, type Variable, VARIABLES } from '../dg/formula';
import type { NumericParameter } from './case';
import type { Entry } from './entry';
import { CaseError, type Fail, quote, suggest } from './errors';
import { isName, parseExpression, type Scope } from './expression';
import { FormulaBuilder, type Term } from './formula-builder';

/** Numbers or expressions, in place of those that the file gives its parameters. */
export type Overrides = Readonly<Record<string, number | string>>;

const MOST_PARAMETERS = 200;
/** In all of a case's formulas. It bounds the time that a shader takes to compile. */
const MOST_STEPS = 5000;
const OWN_NAMES = [...VARIABLES, 'pi', 'gamma'];
/** Functions that came after version 1 of the format, so a file may have a parameter of the name. */
const FREE_NAMES = ['log10'];

export interface Range {
  readonly words: string;
  holds(value: number): boolean;
}
export const above = (low: number): Range => ({ words: `above ${low}`, holds: (value) => value > low });
export const atLeast = (low: number): Range => ({ words: `${low} or more`, holds: (value) => value >= low });
export const wholeBetween = (low: number, high: number): Range => ({
  words: `a whole number from ${low} to ${high}`,
  holds: (value) => Number.isInteger(value) && value >= low && value <= high,
});

/** The names that a case's expressions may use, and the way from an entry to its number or formula. */
export class Parameters implements Scope {
  readonly builder: FormulaBuilder = new FormulaBuilder();
  readonly names: readonly string[];
  readonly warnings = new Set<string>();
  private readonly definitions: ReadonlyMap<string, Entry>;
  private readonly terms = new Map<string, Term>();
  /** The names being worked out, each for the one before. */
  private readonly pending: string[] = [];
  private steps: number = 0;

  constructor(
    private readonly caseName: string,
    private readonly entries: readonly Entry[],
    gamma: Entry | undefined,
    private readonly overrides: Overrides,
  ) {
    entries[MOST_PARAMETERS]?.fail(`a case may have only ${MOST_PARAMETERS} parameters.`);
    for (const entry of entries) {
      const { name } = entry;
      if (!isName(name)) entry.fail(`${quote(name)} cannot name a parameter. Use letters, digits and _.`);
      if (name === 'gamma') entry.fail('gamma belongs in [gas]. It may use a parameter of another name.');
      if (OWN_NAMES.includes(name) || (Object.hasOwn(FUNCTIONS, name) && !FREE_NAMES.includes(name)))
        entry.fail(`the name ${name} is taken.`);
    }
    const names = entries.map(({ name }) => name);
    const unknown = Object.keys(overrides).find((name) => !names.includes(name));
    if (unknown !== undefined) {
      throw new CaseError(caseName, undefined, `there is no parameter ${quote(unknown)}. ${suggest(unknown, names)}`);
    }
    this.names = [...names, ...OWN_NAMES];
    this.definitions = new Map([...entries, ...(gamma ? [gamma] : [])].map((entry) => [entry.name, entry]));
    for (const variable of VARIABLES) this.terms.set(variable, this.builder.leaf(variable));
    this.terms.set('pi', this.builder.leaf(Math.PI));
    if (!gamma) this.terms.set('gamma', this.builder.leaf(DEFAULT_GAS.gamma));
    for (const name of names) this.valueOf(name);
  }

  valueOf(name: string): Term {
    const known = this.terms.get(name);
    if (known !== undefined) return known;
    const entry = this.definitions.get(name) as Entry;
    if (this.pending.includes(name)) {
      const circle = [...this.pending.slice(this.pending.indexOf(name)), name];
      entry.fail(`parameters use each other in a circle: ${circle.join(' → ')}.`);
    }
    this.pending.push(name);
    const term = Object.hasOwn(this.overrides, name) ? this.overridden(name) : this.term(entry);
    this.pending.pop();
    this.terms.set(name, term);
    return term;
  }

  term(entry: Entry, scope: Scope = this): Term {
    const { value } = entry;
    if (typeof value === 'number') return this.builder.leaf(value);
    if (typeof value !== 'string') return entry.refuse('a number, or an expression in quotes');
    const warn = (reason: string): unknown =>
      this.warnings.add(new CaseError(this.caseName, entry.place, reason).message);
    return parseExpression(value, scope, (offset, reason) => entry.fail(reason, offset), warn);
  }

  /** It may use the gas too, but for any part whose name a parameter has. */
  termOfFlow(entry: Entry): Term {
    const { builder, names } = this;
    const valueOf = (name: string): Term =>
      names.includes(name) ? this.valueOf(name) : builder.leaf(name as Variable);
    return this.term(entry, { builder, names: [...names, ...GAS_VARIABLES], valueOf });
  }

  /** It may use x only if that is given. */
  number(entry: Entry, range?: Range, x?: number): number {
    const formula = this.builder.extract([this.term(entry)]);
    this.refuseVariables(entry, formula, x === undefined ? VARIABLES : ['y', 'z', 't']);
    const [value] = createEvaluator(formula)(x ?? 0, 0, 0);
    if (!Number.isFinite(value)) entry.refuse(`finite, not ${value}`);
    return !range || range.holds(value) ? value : entry.refuse(`${range.words}, not ${value}`);
  }

  optional(entry: Entry | undefined, range?: Range): number | undefined {
    return entry && this.number(entry, range);
  }

  /** `form` names each of them, as in [x, y]. */
  numbers(entry: Entry, form: string): number[] {
    return entry.list(form, form.split(',').length).map((item) => this.number(item));
  }

  formula(entry: Entry, terms: readonly Term[], barred: readonly string[] = []): Formula {
    const formula = this.builder.extract(terms);
    this.refuseVariables(entry, formula, barred);
    this.steps += formula.steps.length;
    if (this.steps > MOST_STEPS) entry.fail(`a case's expressions may take only ${MOST_STEPS} operations in all.`);
    return formula;
  }

  constantNamed(name: string): number | undefined {
    return this.definitions.has(name) ? this.builder.constantOf(this.valueOf(name)) : undefined;
  }

  listNumeric(): NumericParameter[] {
    return this.entries.flatMap(({ name, value: written, place }) => {
      const value = this.constantNamed(name);
      return typeof written === 'number' && value !== undefined ? [{ name, value, written, place }] : [];
    });
  }

  private refuseVariables(entry: Entry, { steps }: Formula, barred: readonly string[]): void {
    const used = steps.find((step) => typeof step === 'string' && barred.includes(step));
    if (used) entry.fail(`${entry.name} cannot depend on ${used}.`, 0);
  }

  private overridden(name: string): Term {
    const text = String(this.overrides[name]);
    const fail: Fail = (_, reason) => {
      throw new CaseError(this.caseName, undefined, `in the setting ${quote(`${name}=${text}`)}, ${reason}`);
    };
    return parseExpression(text, this, fail, (reason) => this.warnings.add(`In the setting ${name}, ${reason}`));
  }
}
