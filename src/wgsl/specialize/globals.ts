/** The types, the host's constants and the buffers that modules declare. */
import type { Constant, Product } from '../kernel-source';
import type { Linked, Program } from '../link';
import { type Expression, ShaderError, type TypeName } from '../syntax';
import type { Arithmetic } from './arithmetic';
import type { Node, Scalar } from './graph';
import { BufferPlace } from './places';
import { Table, type Tables } from './tables';
import { countStates, nameOfType, type StructType, type Type, type Value } from './values';

const SCALARS: Readonly<Record<string, Scalar>> = { f32: 'real', f: 'real', u32: 'uint', u: 'uint', bool: 'bool' };
export const BUILT_IN_TYPE = /^(vec[234][fu]?|array|column|[fu]32|bool)$/;

export class Globals {
  private readonly types = new Map<Linked, Type>();

  /** `evaluate` gives the value of an expression in a module's own scope. */
  constructor(
    private readonly program: Program,
    private readonly arithmetic: Arithmetic,
    private readonly evaluate: (expression: Expression, module: string) => Value,
  ) {}

  typeOf({ name, parameters }: TypeName, module: string): Type {
    const item = this.program.find(module, name);
    if (item) return this.declaredType(item);
    const inner = (at: number = 0): Type => this.typeOf(parameters[at] as TypeName, module);
    if (name === 'atomic') return inner().kind === 'scalar' ? ({ ...inner(), isAtomic: true } as Type) : inner();
    if (name === 'table') return { kind: 'table', from: inner(), to: inner(1) };
    if (name === 'array' || name === 'column') {
      const length = parameters[1] ? (this.evaluate(parameters[1], module) as Node).detail : 0;
      return { kind: 'list', form: name, of: inner(), length };
    }
    const [, length, letter] = /^vec([234])([fu]?)$/.exec(name) ?? [];
    if (length) {
      const of: Type = letter ? { kind: 'scalar', scalar: SCALARS[letter] } : inner();
      return { kind: 'list', form: 'vector', of, length: Number(length) };
    }
    if (name.length < 3 || !Object.hasOwn(SCALARS, name)) throw new ShaderError(`The type "${name}" is unknown.`);
    return { kind: 'scalar', scalar: SCALARS[name] };
  }

  override({ name, type, module }: Linked & { kind: 'override' | 'alias' }): Value | Tables {
    const make = (given: Constant | undefined, wanted: Type): Value | Tables => {
      if (wanted.kind === 'scalar' && typeof given === (wanted.scalar === 'bool' ? 'boolean' : 'number')) {
        return this.arithmetic.graph.constant(wanted.scalar, Number(given));
      }
      if (wanted.kind === 'list' && Array.isArray(given) && given.length === wanted.length) {
        return given.map((item) => make(item, wanted.of)) as Value;
      }
      const { factors } = Object(given) as Partial<Product>;
      if (wanted.kind === 'table' && factors) return new Table(factors, wanted.from, wanted.to);
      throw new ShaderError(`The host gives ${name} no ${nameOfType(wanted)}.`);
    };
    return make(this.program.source.constants[name], this.typeOf(type, module));
  }

  buffer({ name, type: typeName, access, attributes, module }: Linked & { kind: 'buffer' }): BufferPlace {
    const type = this.typeOf(typeName, module);
    const isAtomic = typeName.parameters.some((parameter) => parameter.kind === 'name' && parameter.name === 'atomic');
    if (type.kind !== 'list' || !(countStates(type.of) > 0)) {
      return new BufferPlace({ binding: { name, access, type, isAtomic }, type, path: [] });
    }
    const binding = { name, access, isAtomic, type: { ...type, of: this.arithmetic.stateType as StructType } };
    const [room] = (this.program.source.schedule?.isPlanar && attributes.room) || [];
    const spacing = this.arithmetic.graph.constant('uint', 1);
    return new BufferPlace({ binding, type, path: [] }, spacing, room && (this.evaluate(room, module) as Node));
  }

  private declaredType(item: Linked): Type {
    const known = this.types.get(item);
    if (known) return known;
    if (item.kind !== 'alias' && item.kind !== 'struct') throw new ShaderError(`"${item.name}" is not a type.`);
    const type = item.kind === 'struct' ? this.structOf(item) : this.typeOf(item.type, item.module);
    this.types.set(item, type);
    const { residence } = this.arithmetic;
    if (item.name === residence?.typeName && type.kind === 'list') residence.type = type;
    return type;
  }

  private structOf({ name, fields, attributes, module }: Linked & { kind: 'struct' }): StructType {
    const present = fields.filter((field) => this.program.isPresent(field.attributes));
    const types = Object.fromEntries(present.map((field) => [field.name, this.typeOf(field.type, module)]));
    const type = { kind: 'struct', name, fields: types, isState: attributes.linear !== undefined } as const;
    if (type.isState) this.arithmetic.stateType = type;
    return type;
  }
}
