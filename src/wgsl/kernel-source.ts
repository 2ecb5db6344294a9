/** What the host says of a kernel. The language is described in shaders/README.md. */

/** [row][column] */
export type Matrix = readonly (readonly number[])[];

/** A shader's `table`: matrices that are applied in this order. With none, it changes nothing. */
export interface Product {
  readonly factors: readonly Matrix[];
}

export type Constant = number | boolean | Product | readonly Constant[];

/** The values of the shaders' `override` declarations, by name. */
export type Constants = Readonly<Record<string, Constant>>;

/** How a back end is to carry a kernel out. None of it changes what the kernel computes. */
export interface Schedule {
  /** A buffer with a `@room` then keeps one array for each of its items' states. */
  readonly isPlanar?: boolean;
  /** How many of a GPU's threads share each item: 1, or one for each number of a state. */
  readonly sharers?: number;
  /** Whether a GPU chooses a table's entries again at each use, and does not keep them in registers. */
  readonly sparesRegisters?: boolean;
  /** The type of column that the CPU keeps in memory, item by item, and not in registers. */
  readonly resident?: string;
  /** Whether a long loop stays a loop where it can. */
  readonly keepsLongLoops?: boolean;
}

export interface KernelSource {
  readonly label: string;
  /** The module with the entry point, such as `package::kernels::colored`. */
  readonly module: string;
  /** Needed only where the module has several. */
  readonly entry?: string;
  /** The text of modules that are not files in shaders/, by their paths. */
  readonly hostModules?: Readonly<Record<string, string>>;
  readonly constants: Constants;
  readonly schedule?: Schedule;
}

/** Where a struct's fields lie in a back end's memory. */
export interface StructLayout {
  readonly size: number;
  readonly fields: Readonly<Record<string, { readonly offset: number; readonly isReal: boolean }>>;
}
