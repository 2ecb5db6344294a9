import { partTypes, type StructType, type Type } from '../specialize/values';

const SCALARS: Readonly<Record<string, string>> = { real: 'f32', uint: 'u32', bool: 'bool' };

export function printType(type: Type): string {
  // WGSL's atomics hold only integers, so a real goes into one as its bits.
  if (type.kind === 'scalar') return type.isAtomic ? 'atomic<u32>' : SCALARS[type.scalar];
  if (type.kind !== 'list') return (type as StructType).name;
  if (type.form === 'vector') return `vec${type.length}${printType(type.of)[0]}`;
  return `array<${printType(type.of)}${type.length > 0 ? `, ${type.length}` : ''}>`;
}

/** Declares the structs that these types are made of. */
export function printStructs(types: readonly Type[]): string {
  const all = new Set(types);
  for (const type of all)
    for (const part of type.kind === 'list' ? [type.of] : Object.values(partTypes(type))) all.add(part);
  const declare = ({ name, fields }: StructType): string =>
    `struct ${name} { ${Object.entries(fields)
      .map(([field, type]) => `${field}: ${printType(type)}`)
      .join(', ')} }\n`;
  return [...all]
    .filter((type) => type.kind === 'struct')
    .map(declare)
    .join('');
}
