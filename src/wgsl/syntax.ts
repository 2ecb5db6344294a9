/** The syntax tree of the part of WESL that the shaders use. */

export interface TypeName {
  readonly name: string;
  /** What stands between angle brackets. Counts and type names both parse as expressions. */
  readonly parameters: readonly Expression[];
}

export type Expression =
  | { readonly kind: 'number'; readonly text: string }
  | ({ readonly kind: 'name' } & TypeName)
  | { readonly kind: 'call'; readonly callee: TypeName; readonly operands: readonly Expression[] }
  | { readonly kind: 'member'; readonly of: Expression; readonly name: string }
  | { readonly kind: 'index'; readonly of: Expression; readonly index: Expression }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression };

export type Block = readonly Statement[];

export interface Declaration {
  readonly kind: 'declare';
  readonly isVariable: boolean;
  readonly name: string;
  readonly type?: TypeName;
  readonly value?: Expression;
}

/** A `while` has neither a counter nor a step. */
export interface Loop {
  readonly kind: 'loop';
  readonly counter?: Declaration;
  readonly condition: Expression;
  readonly step?: Statement;
  readonly body: Block;
}

export interface Assignment {
  readonly kind: 'assign';
  readonly target: Expression;
  readonly operator?: string;
  readonly value: Expression;
}

export type Statement = { readonly line?: number } & (
  | Declaration
  | Loop
  | Assignment
  | { readonly kind: 'evaluate'; readonly value: Expression }
  | { readonly kind: 'if'; readonly condition: Expression; readonly ifTrue: Block; readonly ifFalse: Block }
  | { readonly kind: 'block'; readonly body: Block }
  | { readonly kind: 'return'; readonly value?: Expression }
);

/** Each one's operands, by its name. An `@else` has become the opposite of the `@if` before it. */
export type Attributes = Readonly<Record<string, readonly Expression[] | undefined>>;

export interface Field {
  readonly name: string;
  readonly type: TypeName;
  readonly attributes: Attributes;
}

export interface Routine {
  readonly kind: 'routine';
  readonly parameters: readonly Field[];
  readonly result?: TypeName;
  readonly body: Block;
}

export type Access = 'uniform' | 'read' | 'read_write';

export type Definition =
  | Routine
  | Declaration
  | { readonly kind: 'import'; readonly module: string; readonly original: string }
  | { readonly kind: 'alias' | 'override'; readonly type: TypeName }
  | { readonly kind: 'struct'; readonly fields: readonly Field[] }
  | { readonly kind: 'buffer'; readonly type: TypeName; readonly access: Access };

/** One name that a module declares or imports. */
export type Item = Definition & {
  readonly name: string;
  readonly attributes: Attributes;
  /** Every word in it that may name another item. */
  readonly mentions: ReadonlySet<string>;
};

/** A fault in a shader, or a part of WGSL that Tait's compiler lacks. */
export class ShaderError extends Error {
  override readonly name = 'ShaderError';
  /** Whether the message already names a file and a line. */
  isLocated = false;

  locate(module: string, line: number): this {
    if (!this.isLocated) this.message = `${module}, line ${line}: ${this.message}`;
    this.isLocated = true;
    return this;
  }
}

export const unsupported = (what: string): ShaderError => new ShaderError(`The shader compiler cannot take ${what}.`);
