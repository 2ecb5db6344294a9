import {
  type Attributes,
  type Block,
  type Declaration,
  type Definition,
  type Expression,
  type Field,
  type Item,
  ShaderError,
  type Statement,
  type TypeName,
  unsupported,
} from './syntax';

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|\n|0x[\da-f]+u?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[uif]?|\w+|::|->|\+\+|--|&&|\|\||<<|>>|[-+*/%&|^<>=!]=|\S/gi;

/** From the loosest to the tightest. */
const OPERATORS = ['||', '&&', '|', '^', '&', '== != < > <= >=', '<< >>', '+ -', '* / %'].map((row) => row.split(' '));
const SUM_LEVEL = OPERATORS.findIndex((row) => row.includes('+'));
const TAKES_PARAMETERS = /^(array|atomic|bitcast|column|ptr|table|vec[234])$/;

/** Numbers stay text, so that they keep all their digits when the kernel runs in f64. */
class Parser {
  private readonly tokens: string[] = [];
  private readonly lines: number[] = [];
  private at = 0;
  private lastCondition: Expression | undefined;

  constructor(source: string) {
    let line = 1;
    for (const token of source.match(TOKEN) ?? []) {
      if (/^(\n|\/[/*])/.test(token)) line += token.split('\n').length - 1;
      else this.lines[this.tokens.push(token) - 1] = line;
    }
  }

  get line(): number {
    return this.lines[Math.min(this.at, this.lines.length - 1)];
  }

  module(): Item[] {
    const items: Item[] = [];
    while (this.at < this.tokens.length) {
      const first = this.at;
      const attributes = this.attributes();
      const isImport = this.accept('import');
      const definitions = isImport ? this.imports([]) : [this.definition()];
      const words = this.tokens.slice(first, isImport ? first : this.at);
      const mentions = new Set(words.filter((word, at) => /^[a-z_]/i.test(word) && words[at - 1] !== '.'));
      items.push(...definitions.map((definition) => ({ ...definition, attributes, mentions })));
      this.accept(';');
    }
    return items;
  }

  private imports(path: readonly string[]): (Definition & { name: string })[] {
    if (this.accept('{')) return this.list('}', () => this.imports(path)).flat();
    const original = this.take();
    if (this.accept('::')) return this.imports([...path, original]);
    return [{ kind: 'import', module: path.join('::'), original, name: this.accept('as') ? this.take() : original }];
  }

  private definition(): Definition & { name: string } {
    if (this.tokens[this.at] === 'const') return this.declaration();
    if (this.accept('alias')) return { kind: 'alias', name: this.take(), type: this.after('=').typeName() };
    if (this.accept('override')) return { kind: 'override', ...this.field() };
    if (this.accept('struct'))
      return { kind: 'struct', name: this.take(), fields: this.after('{').list('}', this.field) };
    if (this.accept('var')) {
      const [space, mode] = this.after('<').list('>', this.take);
      if (space !== 'uniform' && space !== 'storage') throw unsupported(`a variable in the ${space} space`);
      const access = space === 'uniform' ? space : mode === 'read_write' ? mode : 'read';
      return { kind: 'buffer', access, ...this.field() };
    }
    const name = this.after('fn').take();
    const parameters = this.after('(').list(')', this.field);
    const result = this.accept('->') ? this.typeName() : undefined;
    return { kind: 'routine', name, parameters, result, body: this.block() };
  }

  private take(): string {
    if (this.at === this.tokens.length) throw unsupported('a source that ends early');
    return this.tokens[this.at++];
  }

  private accept(token: string): boolean {
    // In `array<atomic<u32>>`, the last token closes two lists.
    if (token === '>' && this.tokens[this.at] === '>>') {
      this.tokens.splice(this.at, 1, '>', '>');
      this.lines.splice(this.at, 0, this.line);
    }
    return this.tokens[this.at] === token && ++this.at > 0;
  }

  private after(token: string): this {
    if (this.accept(token)) return this;
    const around = this.tokens.slice(Math.max(this.at - 6, 0), this.at + 3).join(' ');
    throw unsupported(`"${around}", where it expects "${token}"`);
  }

  private list<Item>(close: string, item: (this: this) => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(close)) {
      items.push(item.call(this));
      this.accept(',');
    }
    return items;
  }

  private attributes(): Attributes {
    const attributes: Record<string, Expression[]> = {};
    while (this.accept('@')) attributes[this.take()] = this.accept('(') ? this.list(')', this.expression) : [];
    if (attributes.else) {
      if (!this.lastCondition) throw unsupported('an @else that follows no @if');
      attributes.if = [{ kind: 'unary', operator: '!', operand: this.lastCondition }];
    } else if (attributes.if) [this.lastCondition] = attributes.if;
    return attributes;
  }

  private field(): Field {
    return { attributes: this.attributes(), name: this.take(), type: this.after(':').typeName() };
  }

  private typeName(): TypeName {
    const name = this.take();
    const hasParameters = TAKES_PARAMETERS.test(name) && this.accept('<');
    return { name, parameters: hasParameters ? this.list('>', () => this.expression(SUM_LEVEL)) : [] };
  }

  private expression(level: number = 0): Expression {
    if (level === OPERATORS.length) return this.unary();
    let left = this.expression(level + 1);
    while (OPERATORS[level].includes(this.tokens[this.at])) {
      left = { kind: 'binary', left, operator: this.take(), right: this.expression(level + 1) };
    }
    return left;
  }

  private unary(): Expression {
    if (/^[-!~&*]$/.test(this.tokens[this.at])) return { kind: 'unary', operator: this.take(), operand: this.unary() };
    let of = this.primary();
    for (;;) {
      if (this.accept('.')) of = { kind: 'member', of, name: this.take() };
      else if (this.accept('[')) of = { kind: 'index', of, index: this.closedBy(']') };
      else return of;
    }
  }

  private closedBy(token: string): Expression {
    const inside = this.expression();
    this.after(token);
    return inside;
  }

  private primary(): Expression {
    if (this.accept('(')) return this.closedBy(')');
    if (/^[\d.]/.test(this.tokens[this.at])) return { kind: 'number', text: this.take() };
    const callee = this.typeName();
    if (!this.accept('(')) return { kind: 'name', ...callee };
    return { kind: 'call', callee, operands: this.list(')', this.expression) };
  }

  private block(): Block {
    return this.after('{').list('}', this.statement);
  }

  private declaration(): Declaration {
    const [isVariable, name] = [this.take() === 'var', this.take()];
    const type = this.accept(':') ? this.typeName() : undefined;
    return { kind: 'declare', isVariable, name, type, value: this.accept('=') ? this.expression() : undefined };
  }

  private simpleStatement(): Statement {
    if (/^(let|var|const)$/.test(this.tokens[this.at])) return this.declaration();
    if (this.accept('return')) {
      return { kind: 'return', value: this.tokens[this.at] === ';' ? undefined : this.expression() };
    }
    const target = this.unary();
    if (target.kind === 'call') return { kind: 'evaluate', value: target };
    const token = this.take();
    if (!/^(\+\+|--|[-+*/%&|^]?=)$/.test(token)) throw unsupported(`the statement "${this.tokens[this.at - 2]}"`);
    const value: Expression = token.endsWith('=') ? this.expression() : { kind: 'number', text: '1' };
    return { kind: 'assign', target, operator: token === '=' ? undefined : token[0], value };
  }

  private statement(): Statement {
    return { line: this.line, ...this.bareStatement() };
  }

  private bareStatement(): Statement {
    if (this.tokens[this.at] === '{') return { kind: 'block', body: this.block() };
    if (this.accept('if')) {
      const [condition, ifTrue] = [this.expression(), this.block()];
      return { kind: 'if', condition, ifTrue, ifFalse: this.accept('else') ? [this.statement()] : [] };
    }
    if (this.accept('switch')) return this.switchAsIfs();
    if (this.accept('for')) {
      const [counter, condition] = [this.after('(').declaration(), this.after(';').expression()];
      const step = this.after(';').simpleStatement();
      return { kind: 'loop', counter, condition, step, body: this.after(')').block() };
    }
    if (this.accept('while')) return { kind: 'loop', condition: this.expression(), body: this.block() };
    const statement = this.simpleStatement();
    this.after(';');
    return statement;
  }

  private switchAsIfs(): Statement {
    const left = this.expression();
    const cases = this.after('{').list('}', () => {
      const tests: Expression[] = [];
      if (!this.accept('default')) {
        this.after('case');
        do tests.push({ kind: 'binary', operator: '==', left, right: this.expression() });
        while (this.accept(','));
      }
      this.accept(':');
      return { tests, body: this.block() };
    });
    let rest = cases.find(({ tests }) => tests.length === 0)?.body ?? [];
    for (const { tests, body } of cases.filter((each) => each.tests.length > 0).reverse()) {
      const condition = tests.reduce((one, right) => ({ kind: 'binary', operator: '||', left: one, right }));
      rest = [{ kind: 'if', condition, ifTrue: body, ifFalse: rest }];
    }
    return { kind: 'block', body: rest };
  }
}

/** `module` names the source in an error. */
export function parse(source: string, module: string): Item[] {
  const parser = new Parser(source);
  try {
    return parser.module();
  } catch (error) {
    throw error instanceof ShaderError ? error.locate(module, parser.line) : error;
  }
}
