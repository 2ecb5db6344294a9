/** Applies a table to a column. Unless that is in memory, the product is written out, with literals and no term for a zero. */
import type { Matrix } from '../kernel-source';
import type { Arithmetic } from './arithmetic';
import type { Control } from './control';
import type { Node } from './graph';
import { buildOfStates, countStates, listStates, type Type, type Value } from './values';

export class Table {
  constructor(
    readonly factors: readonly Matrix[],
    readonly from: Type,
    readonly to: Type,
  ) {}
}

/** One of several tables, or of several lists of them, by an index that is not constant. */
export class Choice {
  constructor(
    readonly index: Node,
    readonly options: readonly Tables[],
  ) {}
}

export type Tables = Table | Choice | readonly Tables[];

export const isTables = (value: unknown): value is Tables =>
  value instanceof Table || value instanceof Choice || (Array.isArray(value) && isTables(value[0]));

export function indexTables(tables: Tables, index: Node): Tables {
  if (tables instanceof Choice) {
    const options = tables.options.map((option) => indexTables(option, index));
    return new Choice(tables.index, options);
  }
  const options = tables as readonly Tables[];
  return index.isConstant || options.length === 1
    ? options[index.isConstant ? index.detail : 0]
    : new Choice(index, options);
}

export const firstTable = (tables: Tables): Table =>
  tables instanceof Choice ? firstTable(tables.options[0]) : (tables as Table);

const sizesOf = ({ factors }: Table): string => factors.map((factor) => [factor.length, factor[0].length]).join();

/** Whether the options differ only in their numbers, so that one product serves them all. */
const areAlike = ({ options }: Choice): boolean =>
  options.every((option) => option instanceof Table && sizesOf(option) === sizesOf(options[0] as Table));

const optionsOf = (tables: Table | Choice): readonly Table[] =>
  tables instanceof Choice ? (tables.options as Table[]) : [tables];
const transpose = (matrix: Matrix): Matrix => matrix[0].map((_, column) => matrix.map((row) => row[column]));

export interface Application {
  readonly tables: Tables;
  readonly isTransposed: boolean;
  readonly operand: Value;
  /** What the product is added to. */
  readonly start?: Value;
}

export function applyTable(arithmetic: Arithmetic, control: Control, application: Application): Value {
  const { tables, isTransposed } = application;
  const { from, to } = firstTable(tables);
  const [given, wanted] = isTransposed ? [to, from] : [from, to];
  const start = application.start ?? arithmetic.zero(wanted);
  const operand = arithmetic.convert(application.operand, given);
  if (tables instanceof Choice && !areAlike(tables)) {
    const sum = { value: start };
    control.cells.push(sum);
    tables.options.forEach((option, at) => {
      // Going on from the options before, which did nothing here, spares keeping the first sums beside the new ones.
      const own = { tables: option, isTransposed, operand, start: application.start && sum.value };
      const apply = (): unknown => (sum.value = applyTable(arithmetic, control, own));
      control.branch(arithmetic.isEqual(tables.index, at), apply, () => undefined);
    });
    control.cells.pop();
    return sum.value;
  }
  const { residence } = arithmetic;
  if (residence && [given, wanted].includes(residence.type as Type)) {
    const options = optionsOf(tables as Table | Choice).map(({ factors }) =>
      isTransposed ? factors.map(transpose).reverse() : factors,
    );
    const stays = wanted === residence.type;
    const product = residence.multiply({
      options,
      index: tables instanceof Choice ? tables.index : undefined,
      operand: given === residence.type ? (operand as Node) : residence.gather(listStates(given, operand)),
      start: stays ? (start as Node) : undefined,
      rows: countStates(wanted),
    });
    let row = 0;
    return stays
      ? product
      : arithmetic.operate(
          start,
          '+',
          buildOfStates(wanted, () => residence.stateAt(product, row++)),
        );
  }
  const sums = listStates(wanted, start);
  addProduct(arithmetic, tables as Table | Choice, isTransposed, listStates(given, operand), sums);
  return buildOfStates(wanted, () => sums.shift() as Value);
}

/** A table that is smaller than its type leaves out the last inputs, and adds nothing to the last sums. */
function addProduct(
  arithmetic: Arithmetic,
  tables: Table | Choice,
  isTransposed: boolean,
  inputs: readonly Value[],
  results: Value[],
): void {
  const { graph } = arithmetic;
  const options = optionsOf(tables);
  const count = options[0].factors.length;
  if (count === 0) inputs.forEach((input, at) => (results[at] = arithmetic.operate(results[at], '+', input)));
  for (let [step, values] = [0, inputs]; step < count; step++) {
    const matrices = options.map(({ factors }) => factors[isTransposed ? count - 1 - step : step]);
    const sizes = [matrices[0].length, matrices[0][0].length];
    const [rows, columns] = isTransposed ? sizes.reverse() : sizes;
    const isLast = step === count - 1;
    const sums = isLast ? results : [];
    const addTerm = (row: number, column: number): void => {
      const entries = matrices.map((matrix) => (isTransposed ? matrix[column][row] : matrix[row][column]));
      if (!values[column] || entries.every((entry) => entry === 0)) return;
      const constants = entries.map((entry) => graph.constant('real', entry));
      // Threads of a warp may differ. A choice among literals costs no memory traffic, as a lookup would.
      const entry = tables instanceof Choice ? arithmetic.choose(constants, tables.index) : constants[0];
      sums[row] = arithmetic.combine(
        [entry, values[column], sums[row] ?? graph.constant('real', 0)],
        (share, value, sum) => graph.apply('+', sum, graph.apply('*', share, value)),
      );
    };
    // See schedule.ts. A chosen table's entries are not at hand early, so only its inner sums wait.
    const timing = tables instanceof Choice ? (isLast ? undefined : 'late') : isTransposed ? 'early' : 'late';
    // Going along the longer side, each of its values is done with at once.
    graph.timed(timing, () => {
      if (count === 1 && rows > columns) {
        for (let row = 0; row < rows; row++) for (let column = 0; column < columns; column++) addTerm(row, column);
      } else {
        for (let column = 0; column < columns; column++) for (let row = 0; row < rows; row++) addTerm(row, column);
      }
    });
    values = sums;
  }
}
