import type { Shape } from '../../mesh/generators';

export const SERIES = ['Triangles', 'Quadrilaterals', 'Tetrahedra'] as const;
export type SeriesKind = (typeof SERIES)[number];

/** A row of a coloring table in Giuliani and Krivodonova, "Edge coloring in unstructured CFD codes". */
export interface PaperRow {
  readonly name: string;
  /** The generated shape that stands in for the paper's mesh. */
  readonly shape: Shape;
  readonly elements: number;
  readonly sides: number;
  readonly sidesPerColor: readonly number[];
  readonly seconds: number;
  /** Given only for the meshes that the paper plots. */
  readonly conflicts?: number;
  readonly series?: SeriesKind;
}

export const PAPER_MACHINE = 'Intel Xeon E5530, 2.40 GHz';

type Figures = [name: string, elements: number, sides: number, perColor: number[], seconds: number, conflicts?: number];

function rows(shape: Shape, series: SeriesKind | undefined, figures: Figures[]): PaperRow[] {
  return figures.map(([name, elements, sides, sidesPerColor, seconds, conflicts]) => ({
    name,
    shape,
    elements,
    sides,
    sidesPerColor,
    seconds,
    conflicts,
    series,
  }));
}

export const PAPER_TABLES: readonly { readonly title: string; readonly rows: readonly PaperRow[] }[] = [
  {
    title: 'Triangular meshes',
    rows: [
      ...rows('rectangle', 'Triangles', [
        ['A', 9_752, 14_775, [4_924, 4_923, 4_928], 0.52, 1_697],
        ['B', 39_502, 59_547, [19_845, 19_845, 19_857], 2.58, 6_631],
        ['C', 157_190, 236_372, [78_809, 78_789, 78_774], 12.52, 26_097],
        ['D', 627_326, 942_162, [314_069, 314_058, 314_035], 65.19, 104_146],
        ['E', 2_514_546, 3_774_165, [1_258_087, 1_258_027, 1_258_051], 326.05, 416_542],
      ]),
      ...rows('naca0012', undefined, [['NACA 0012', 2_150, 3_278, [1_095, 1_092, 1_091], 0.08]]),
      ...rows('sphere', undefined, [
        ['Sphere A', 3_024, 4_536, [1_512, 1_512, 1_512], 0.02],
        ['Sphere B', 189_152, 283_728, [94_576, 94_576, 94_576], 2.06],
      ]),
    ],
  },
  {
    title: 'Quadrangular and hybrid meshes',
    rows: [
      ...rows('quads', 'Quadrilaterals', [
        ['A', 4_373, 8_888, [2_222, 2_230, 2_221, 2_215], 0.41, 996],
        ['B', 17_556, 35_396, [8_845, 8_852, 8_851, 8_848], 2.48, 3_955],
        ['C', 70_255, 141_076, [35_279, 35_271, 35_256, 35_270], 11.62, 16_265],
        ['D', 280_988, 563_108, [140_794, 140_762, 140_779, 140_773], 58.42, 64_913],
        ['E', 1_123_449, 2_249_162, [562_303, 562_291, 562_297, 562_271], 289.3, 260_711],
      ]),
      ...rows('hybrid', undefined, [['Hybrid', 3_212, 5_132, [1_273, 1_283, 1_285, 1_291], 0.05]]),
    ],
  },
  {
    title: 'Tetrahedral meshes',
    rows: [
      ...rows('tets', 'Tetrahedra', [
        ['A', 6_832, 14_937, [3_744, 3_732, 3_734, 3_727], 0.23, 1_888],
        // As printed, though these four counts add up to 97 more than the sides.
        ['B', 48_879, 102_438, [25_681, 25_681, 25_577, 25_596], 2.48, 12_351],
        ['C', 351_225, 720_736, [180_211, 180_234, 180_232, 180_059], 25.7, 81_438],
      ]),
      ...rows('wing', undefined, [['NACA 0012', 471_190, 973_741, [243_625, 243_513, 243_371, 243_232], 30.38]]),
    ],
  },
];
