/** Parses an expression into steps. Its text is never run, and never reaches a shader. */
import { FUNCTIONS, type Operator } from '../dg/formula';
import { type Fail, quote, suggest } from './errors';
import type { FormulaBuilder, Term } from './formula-builder';

export const LONGEST_EXPRESSION = 2000;
export const DEEPEST_NESTING = 32;

interface Token {
  readonly kind: 'number' | 'name' | 'sign' | 'end';
  readonly text: string;
  readonly offset: number;
}

const TOKEN = /((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\p{N}_]*)|[<>=!]=|&&|\|\||\*\*|\S/gu;
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='] as const;
/** Signs of other languages, and what stands for them here. */
const FOREIGN_SIGNS = new Map(
  Object.entries({ '**': '^', '=': '==', '&': '&&', '|': '||', and: '&&', or: '||', '−': '-', '×': '*', '·': '*' }),
);

export const isName = (text: string): boolean => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text);

function tokenize(text: string): Token[] {
  const tokens = Array.from(text.matchAll(TOKEN), (match): Token => {
    const kind = match[1] ? 'number' : match[2] ? 'name' : 'sign';
    return { kind, text: match[0], offset: match.index };
  });
  return [...tokens, { kind: 'end', text: '', offset: text.length }];
}

type Warn = (reason: string) => void;

class Parser {
  private at: number = 0;
  private depth: number = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly builder: FormulaBuilder,
    private readonly symbols: ReadonlyMap<string, Term>,
    private readonly fail: Fail,
    private readonly warn: Warn,
  ) {}

  parse(): Term {
    const term = this.choice();
    return this.tokens[this.at].kind === 'end' ? term : this.refuse('an operator such as *');
  }

  private refuse(wanted: string): never {
    const { kind, text, offset } = this.tokens[this.at];
    if (this.isBetweenDigits(this.at)) return this.refuseComma(this.at);
    const ours = FOREIGN_SIGNS.get(text);
    if (ours) return this.fail(offset, `write ${ours} in place of ${text}.`);
    return this.fail(offset, `${wanted} should come ${kind === 'end' ? 'before the end' : `before ${quote(text)}`}.`);
  }

  /** Whether a token is a comma that could be a decimal one, as in 0,5. */
  private isBetweenDigits(at: number): boolean {
    const [before, comma, after] = [at - 1, at, at + 1].map((index) => this.tokens[index]);
    const isTight = before?.offset + before?.text.length === comma.offset && after?.offset === comma.offset + 1;
    return comma.text === ',' && isTight && /^\d+$/.test(before.text) && /^\d+(e|$)/i.test(after.text);
  }

  private refuseComma(at: number): never {
    const [before, { offset }, after] = this.tokens.slice(at - 1);
    return this.fail(
      offset,
      `write ${before.text}.${after.text} with a point, or if those are two numbers, put a space after the comma.`,
    );
  }

  private take<const Sign extends string>(...signs: Sign[]): Sign | undefined {
    const found = signs.find((sign) => sign === this.tokens[this.at].text);
    if (found) this.at++;
    return found;
  }

  private expect(sign: string): void {
    if (!this.take(sign)) this.refuse(quote(sign));
  }

  private nested(read: () => Term): Term {
    const { offset } = this.tokens[this.at];
    if (++this.depth > DEEPEST_NESTING) this.fail(offset, `an expression may nest only ${DEEPEST_NESTING} deep.`);
    const term = read();
    this.depth--;
    return term;
  }

  private inner(): Term {
    return this.nested(() => this.choice());
  }

  private leftToRight(signs: readonly Operator[], read: () => Term): Term {
    let term = read();
    for (let sign = this.take(...signs); sign; sign = this.take(...signs))
      term = this.builder.apply(sign, term, read());
    return term;
  }

  private choice(): Term {
    const condition = this.leftToRight(['||'], () => this.leftToRight(['&&'], () => this.comparisons()));
    if (!this.take('?')) return condition;
    const ifTrue = this.inner();
    this.expect(':');
    return this.builder.apply('?', condition, ifTrue, this.inner());
  }

  /** As in mathematics, a < b < c means a < b and b < c. */
  private comparisons(): Term {
    const sum = (): Term => this.leftToRight(['+', '-'], () => this.leftToRight(['*', '/'], () => this.signed()));
    const terms = [sum()];
    const tests: Term[] = [];
    for (let sign = this.take(...COMPARISONS); sign; sign = this.take(...COMPARISONS)) {
      terms.push(sum());
      tests.push(this.builder.apply(sign, ...terms.slice(-2)));
    }
    return tests.length > 0 ? tests.reduce((all, test) => this.builder.apply('&&', all, test)) : terms[0];
  }

  private signed(): Term {
    const sign = this.take('-', '+', '!');
    const rest = (): Term => this.nested(() => this.signed());
    if (sign) return sign === '+' ? rest() : this.builder.apply(sign === '-' ? 'negate' : sign, rest());
    const base = this.atom();
    return this.take('^') ? this.builder.apply('^', base, rest()) : base;
  }

  private atom(): Term {
    if (this.take('(')) {
      const term = this.inner();
      this.expect(')');
      return term;
    }
    const token = this.tokens[this.at];
    const { kind, text, offset } = token;
    if (kind !== 'number' && kind !== 'name') return this.refuse('a number or a name');
    this.at++;
    if (kind === 'number') return this.builder.leaf(Number(text));
    return (
      this.symbols.get(text) ?? (this.take('(') ? this.call(token) : this.fail(offset, `${text} needs ( after it.`))
    );
  }

  private call({ text, offset }: Token): Term {
    const name = text as keyof typeof FUNCTIONS;
    const operands = [this.inner()];
    const commas: number[] = [];
    while (this.take(',')) {
      commas.push(this.at - 1);
      operands.push(this.inner());
    }
    this.expect(')');
    const wanted = FUNCTIONS[name].operands;
    const takesMany = name === 'min' || name === 'max';
    const doubtful = operands.length > wanted ? commas.find((at) => this.isBetweenDigits(at)) : undefined;
    if (doubtful !== undefined) {
      // Someone who puts a space after other commas did not mean this one to part two numbers.
      const spacesOthers = commas.some((at) => this.tokens[at + 1].offset > this.tokens[at].offset + 1);
      if (spacesOthers || !takesMany) this.refuseComma(doubtful);
      this.warn(
        `${name} was given ${operands.length} numbers. If a comma there is a decimal one, write a point. If not, put a space after it.`,
      );
    }
    if (takesMany && operands.length > wanted) {
      return operands.reduce((a, b) => this.builder.apply(name, a, b));
    }
    if (operands.length !== wanted) {
      this.fail(offset, `${name} takes ${wanted === 1 ? 'one argument' : 'two arguments'}, not ${operands.length}.`);
    }
    return this.builder.apply(name, ...operands);
  }
}

export interface Scope {
  readonly builder: FormulaBuilder;
  readonly names: readonly string[];
  /** Of one of `names`. */
  valueOf(name: string): Term;
}

export function parseExpression(text: string, scope: Scope, fail: Fail, warn: Warn): Term {
  if (text.length > LONGEST_EXPRESSION) fail(0, `an expression may have only ${LONGEST_EXPRESSION} characters.`);
  const tokens = tokenize(text);
  // Names come first, so that a chain of parameters does not add up the depths of their expressions.
  const symbols = new Map<string, Term>();
  tokens.forEach(({ kind, text: name, offset }, at) => {
    if (kind !== 'name' || (Object.hasOwn(FUNCTIONS, name) && !scope.names.includes(name))) return;
    if (scope.names.includes(name)) symbols.set(name, scope.valueOf(name));
    else if (FOREIGN_SIGNS.has(name)) fail(offset, `write ${FOREIGN_SIGNS.get(name)} in place of ${name}.`);
    else if (tokens[at + 1].text !== '(')
      fail(offset, `there is no symbol ${quote(name)}. ${suggest(name, scope.names)}`);
    else fail(offset, `there is no function ${quote(name)}. ${suggest(name, Object.keys(FUNCTIONS))}`);
  });
  return new Parser(tokens, scope.builder, symbols, fail, warn).parse();
}
