/** A random problem in plain numbers, and its case file in any units. */

export class Dice {
  constructor(private readonly next: () => number) {}

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Even in the logarithm. */
  scale(low: number, high: number): number {
    return low * (high / low) ** this.next();
  }

  pick<Item>(...items: Item[]): Item {
    return items[Math.floor(items.length * this.next())];
  }
}

/** A number, or an expression of the plain coordinates X and Y and the plain time T. */
export type Value = number | string;
export type Field = 'density' | 'u' | 'v' | 'pressure' | 'temperature';
export type State = Partial<Record<Field, Value>>;
export type Point = readonly [x: number, y: number];

/** It is met if the mean error of the field over the points is within the tolerance. */
export interface Expectation {
  readonly field: Field;
  readonly points: readonly Point[];
  readonly exact: (x: number, y: number) => number;
  readonly tolerance: number;
}

export interface Sketch {
  /** Where the answer is known for one gas only. */
  readonly gamma?: number;
  /** None for a steady run. */
  readonly until?: number;
  readonly viscosity?: number;
  /** A box's length and height, or an outline. */
  readonly domain: Point | readonly { readonly name: string; readonly from: Point; readonly y?: string }[];
  readonly elements: number;
  readonly initial: State;
  readonly boundaries: Readonly<Record<string, State & { readonly kind: string; readonly with?: string }>>;
  readonly expectations: readonly Expectation[];
}

/** `fineness` is 1 at degree 1, and less at a higher one, which needs fewer elements. */
export type Family = (dice: Dice, gamma: number, fineness: number) => Sketch;

/** The gas constant is 1. */
export const PRANDTL = 0.72;

export const WALL = { kind: 'wall' };

/** The middles of `count` equal parts of a line. */
export const pointsAlong = ([x0, y0]: Point, [x1, y1]: Point, count: number): Point[] =>
  Array.from({ length: count }, (_, at) => [
    x0 + ((x1 - x0) * (at + 0.5)) / count,
    y0 + ((y1 - y0) * (at + 0.5)) / count,
  ]);

/** One field's value at these points, to within a share of itself. */
export const holds = (field: Field, points: readonly Point[], value: number, share: number): Expectation => ({
  field,
  points,
  exact: () => value,
  tolerance: share * Math.abs(value),
});

export type Units = Readonly<Record<Field | 'length' | 'constant', number>>;

export function drawUnits(dice: Dice): Units {
  const [length, density, speed] = [dice.scale(1e-4, 1e3), dice.scale(1e-5, 1e3), dice.scale(1e-2, 1e4)];
  const constant = dice.pick(1, 287);
  const temperature = speed ** 2 / constant;
  return { length, constant, density, u: speed, v: speed, pressure: density * speed ** 2, temperature };
}

/** A steady run that stalls is warned of, and the default limit would spend most of a study's time on the few that do. */
const MOST_STEPS = 5000;

export function writeCase(sketch: Sketch, gamma: number, units: Units): string {
  const { until, viscosity = 0, domain, elements, initial, boundaries } = sketch;
  const { length, density, u: speed, constant } = units;
  const table = (entries: object): string => {
    const parts = Object.entries(entries).map(([key, value]) =>
      key in units ? `${key} = "${units[key as Field]} * (${value})"` : `${key} = "${value}"`,
    );
    return `{ ${parts.join(', ')} }`;
  };
  const edges = domain.flatMap((edge) => {
    if (typeof edge === 'number') return [];
    const curve = edge.y === undefined ? '' : `, y = "${length} * (${edge.y})"`;
    return `{ name = "${edge.name}", from = [${edge.from.map((part) => part * length)}]${curve} }`;
  });
  const shape =
    edges.length > 0 ? `outline = [${edges}]` : `box = [0, 0, ${domain.map((size) => Number(size) * length)}]`;
  return [
    until === undefined ? `steady = { steps = ${MOST_STEPS} }` : `until = ${(until * length) / speed}`,
    `parameters = { X = "x / ${length}", Y = "y / ${length}", T = "t / ${length / speed}" }`,
    `gas = { gamma = ${gamma}, constant = ${constant}, viscosity = ${viscosity * density * speed * length}, prandtl = ${PRANDTL} }`,
    `domain = { elements = ${Math.round(elements)}, ${shape} }`,
    `initial = ${table(initial)}`,
    ...Object.entries(boundaries).map(([name, boundary]) => `boundary.${name} = ${table(boundary)}`),
  ].join('\n');
}
