/** Finds what a name means in a module, by way of its imports and of the `@if` conditions that hold. */
import type { KernelSource } from './kernel-source';
import { parse } from './parse';
import { type Attributes, type Expression, type Item, ShaderError, unsupported } from './syntax';

/** The text of the modules in shaders/, by their paths, such as `package::physics::euler`. */
export const PACKAGE: Record<string, string> = {};

/** Takes what `import.meta.glob` gives. */
export function addShaders(files: Readonly<Record<string, string>>): void {
  for (const [file, text] of Object.entries(files)) {
    PACKAGE[
      file
        .replace(/.*\/shaders/, 'package')
        .replace('.wesl', '')
        .replaceAll('/', '::')
    ] = text;
  }
}

// Adaptation and the multigrid bring their own, which keeps those out of the page's first load.
addShaders(
  import.meta.glob<string>(['../../shaders/**/*.wesl', '!**/shaders/adapt/*', '!**/shaders/kernels/multigrid/*'], {
    query: '?raw',
    import: 'default',
    eager: true,
  }),
);

const parsedFiles = new Map<string, Item[]>();

/** An item, and the module in which its own names are looked up. */
export type Linked = Item & { readonly module: string };

export class Program {
  private readonly modules = new Map<string, Map<string, Item>>();
  private readonly found = new Map<Item, Linked>();
  private readonly conditions = new Set<string>();

  constructor(readonly source: KernelSource) {}

  get entry(): Linked & { kind: 'routine' } {
    const { module, entry } = this.source;
    const items = [...this.itemsOf(module).values()];
    const item = items.find(({ name, attributes }) => attributes.compute && name === (entry ?? name));
    if (!item) throw new ShaderError(`${module} has no entry point${entry ? ` named ${entry}` : ''}.`);
    return this.find(module, item.name) as Linked & { kind: 'routine' };
  }

  /** Nothing for a name that is built in, or unknown. */
  find(module: string, name: string): Linked | undefined {
    const item = this.itemsOf(module).get(name);
    if (!item) return undefined;
    const linked =
      this.found.get(item) ?? (item.kind === 'import' ? this.find(item.module, item.original) : { ...item, module });
    if (!linked) throw new ShaderError(`${module} imports ${name} from a module that does not have it.`);
    this.found.set(item, linked);
    return linked;
  }

  isPresent({ if: conditions }: Attributes): boolean {
    return conditions?.every((condition) => this.holds(condition)) ?? true;
  }

  /** The same for two sources that give the same kernel: what the entry point never reaches does not count. */
  get key(): string {
    const { module, entry, constants, hostModules = {}, schedule } = this.source;
    const reached = new Set<Linked>([this.entry]);
    for (const item of reached) {
      for (const name of item.mentions) reached.add(this.find(item.module, name) ?? item);
    }
    const names = [...reached].filter(({ kind }) => kind === 'override').map(({ name }) => name);
    const values = [...names, ...this.conditions].map((name) => [name, constants[name]]);
    const texts = [...this.modules.keys()].map((path) => hostModules[path]);
    return JSON.stringify([module, entry, schedule, values, texts]);
  }

  private holds(condition: Expression): boolean {
    if (condition.kind === 'unary' && condition.operator === '!') return !this.holds(condition.operand);
    if (condition.kind === 'binary' && (condition.operator === '&&' || condition.operator === '||')) {
      const sides = [this.holds(condition.left), this.holds(condition.right)];
      return condition.operator === '&&' ? !sides.includes(false) : sides.includes(true);
    }
    const flag = condition.kind === 'name' ? this.source.constants[condition.name] : undefined;
    if (condition.kind !== 'name' || typeof flag !== 'boolean') throw unsupported('an @if that is not made of flags');
    this.conditions.add(condition.name);
    return flag;
  }

  private itemsOf(module: string): Map<string, Item> {
    const known = this.modules.get(module);
    if (known) return known;
    const given = this.source.hostModules?.[module];
    if (given === undefined && !parsedFiles.has(module)) {
      if (!PACKAGE[module]) throw new ShaderError(`There is no shader module ${module}.`);
      parsedFiles.set(module, parse(PACKAGE[module], module));
    }
    const items = new Map<string, Item>();
    for (const item of given === undefined ? (parsedFiles.get(module) as Item[]) : parse(given, module)) {
      if (!this.isPresent(item.attributes)) continue;
      if (items.has(item.name)) throw new ShaderError(`${module} has ${item.name} twice.`);
      items.set(item.name, item);
    }
    this.modules.set(module, items);
    return items;
  }
}

export const keyOf = (source: KernelSource): string => new Program(source).key;
