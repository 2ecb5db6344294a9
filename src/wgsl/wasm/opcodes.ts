/** Opcodes after WebAssembly's SIMD prefix. */
import type { RealBytes } from './layout';

/** The arithmetic that a kernel is compiled for. */
export interface Dialect {
  readonly realBytes: RealBytes;
  /** Whether it uses relaxed SIMD, in which a product and a sum may round once and not twice. */
  readonly isRelaxed: boolean;
}

/** f32x4's, then f64x2's. Minimum and maximum are the quick, C-like ones. */
// prettier-ignore
export const REAL: Readonly<Record<string, readonly [number, number]>> = {
  '+': [0xe4, 0xf0], '-': [0xe5, 0xf1], '*': [0xe6, 0xf2], '/': [0xe7, 0xf3], min: [0xea, 0xf6], max: [0xeb, 0xf7],
  abs: [0xe0, 0xec], negate: [0xe1, 0xed], sqrt: [0xe3, 0xef], floor: [0x68, 0x75],
  '==': [0x41, 0x47], '!=': [0x42, 0x48], '<': [0x43, 0x49], '>': [0x44, 0x4a], '<=': [0x45, 0x4b], '>=': [0x46, 0x4c],
  splat: [0x13, 0x14], extract: [0x1f, 0x21], replace: [0x20, 0x22], loadSplat: [0x09, 0x0a], storeLane: [0x5a, 0x5b],
  multiplyAdd: [0x105, 0x107], multiplySubtract: [0x106, 0x108],
};
// prettier-ignore
export const UINT: Readonly<Record<string, number>> = {
  '+': 0xae, '-': 0xb1, '*': 0xb5, min: 0xb7, max: 0xb9, '&': 0x4e, '|': 0x50, '^': 0x51, not: 0x4d,
  '==': 0x37, '!=': 0x38, '<': 0x3a, '>': 0x3c, '<=': 0x3e, '>=': 0x40, '<<': 0xab, '>>': 0xad,
  splat: 0x11, extract: 0x1b, replace: 0x1c, loadSplat: 0x09, storeLane: 0x5a,
};
// prettier-ignore
export const SIMD = {
  load: 0x00, store: 0x0b, constant: 0x0c, shuffle: 0x0d, extract64: 0x1d, select: 0x52, any: 0x53,
  demote: 0x5e, fromUint: 0xfb, fromLowUints: 0xff, selectLanes: 0x10b,
};
