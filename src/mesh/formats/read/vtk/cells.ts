import {
  HEX,
  LINE,
  NO_GROUP,
  NOWHERE,
  pickCorners,
  PRISM,
  PYRAMID,
  QUAD,
  TET,
  TRIANGLE,
  VERTEX,
  type Layout,
} from '../../draft/cell-list';
import type { Draft } from '../../draft/draft';
import { type Ring, ringAfterCorners } from '../../draft/side-nodes';

// The cell types of vtkCellType.h, which both VTK formats and SU2 use.

export const VTK_POLY_VERTEX = 2;
export const VTK_POLY_LINE = 4;
export const VTK_TRIANGLE_STRIP = 6;
export const VTK_POLYGON = 7;
const ANY_ORDER = 0;

/** Types with their numbers of nodes. Corners come first, but pixels and voxels list them by rows. */
const NODES_BY_TYPE: readonly (readonly [Layout, Record<number, number>])[] = [
  [[VERTEX], { 1: 1 }],
  [[LINE], { 3: 2, 21: 3, 35: 4, 68: ANY_ORDER, 75: ANY_ORDER }],
  [[TRIANGLE], { 5: 3, 22: 6, 34: 7, 69: ANY_ORDER, 76: ANY_ORDER }],
  [[QUAD], { 9: 4, 23: 8, 28: 9, 30: 6, 70: ANY_ORDER, 77: ANY_ORDER }],
  [[QUAD, 0, 1, 3, 2], { 8: 4 }],
  [[TET], { 10: 4, 24: 10, 71: ANY_ORDER, 78: ANY_ORDER }],
  [[PYRAMID], { 14: 5, 27: 13, 37: 19, 74: ANY_ORDER, 81: ANY_ORDER }],
  [[PRISM], { 13: 6, 26: 15, 31: 12, 32: 18, 73: ANY_ORDER, 80: ANY_ORDER }],
  [[HEX], { 12: 8, 25: 20, 29: 27, 33: 24, 72: ANY_ORDER, 79: ANY_ORDER }],
  [[HEX, 0, 1, 3, 2, 4, 5, 7, 6], { 11: 8 }],
];
const TYPES = new Map(
  NODES_BY_TYPE.flatMap(([layout, counts]) =>
    Object.entries(counts).map(([type, nodes]) => [Number(type), { layout, nodes }] as const),
  ),
);
const POLYHEDRA = [15, 16, 41, 42];

/** Cell data that tools use for a cell's group, the most telling first. */
const GROUP_ARRAYS = [
  'boundary',
  'gmsh:physical',
  'su2:tag',
  'medit:ref',
  'medit_ref',
  'cellentityids',
  'material',
  'attribute',
];

export function vtkType(draft: Draft, type: number, tag: number, position: number): { layout: Layout; nodes: number } {
  // Before version 9.7, VTK had the linear wedge in mirror order, and SU2 still has.
  draft.prismsGoEitherWay = true;
  return (
    TYPES.get(type) ??
    draft.refuseCell(tag, POLYHEDRA.includes(type) ? 'a polyhedron' : `of VTK type ${type}`, position)
  );
}

/**
 * Bézier cells have control points, which lie off their sides. Some cells differ in order by direction, and their count of
 * nodes does not tell how. Neither has a ring.
 */
export function vtkRing(type: number, nodes: number): Ring | undefined {
  if (type === 22 || type === 34 || type === 69) return ringAfterCorners(TRIANGLE, nodes);
  const isEven = type === 23 || type === 28 || (type === 70 && Number.isInteger(Math.sqrt(nodes)));
  return isEven ? ringAfterCorners(QUAD, nodes) : undefined;
}

/** Which of these cell arrays holds groups, if any does. */
export function chooseGroupArray(names: readonly string[]): string | undefined {
  return GROUP_ARRAYS.map((wanted) => names.find((name) => name.toLowerCase() === wanted)).find(Boolean);
}

export interface VtkCells {
  /** Cell c owns `connectivity` from ends[c − 1], or 0, up to ends[c]. */
  readonly ends: Float64Array;
  readonly connectivity: Float64Array;
  readonly typeOf: (cell: number) => number;
  /** Per cell: the byte at which it stands, if the file has lines to point to. */
  readonly positions?: Float64Array;
}

/** Adds the triangles of a strip, passing over the empty ones that join one strip to the next. */
function addStrip(draft: Draft, nodes: Float64Array, tag: number, position: number): void {
  for (let at = 0; at + 2 < nodes.length; at++) {
    const corners = [nodes[at + (at % 2)], nodes[at + 1 - (at % 2)], nodes[at + 2]];
    if (new Set(corners).size === 3) draft.addCell(TRIANGLE, corners, 3, tag, NO_GROUP, position);
  }
}

function addCell(draft: Draft, type: number, nodes: Float64Array, tag: number, group: number, position: number): void {
  if (type === VTK_POLY_LINE) {
    for (let at = 0; at + 1 < nodes.length; at++) draft.addCell(LINE, nodes.subarray(at), 2, tag, group, position);
  } else if (type === VTK_TRIANGLE_STRIP) {
    addStrip(draft, nodes, tag, position);
  } else if (type === VTK_POLYGON) {
    draft.addCell(draft.polygon(nodes.length, tag, position), nodes, nodes.length, tag, group, position);
  } else if (type === VTK_POLY_VERTEX || (type === 0 && nodes.length === 0)) {
    draft.addCell(VERTEX, nodes, nodes.length, tag, group, position);
  } else {
    const { layout, nodes: count } = vtkType(draft, type, tag, position);
    const [shape] = layout;
    // Gmsh gives pyramids of every order the linear type.
    if (count === ANY_ORDER || shape === PYRAMID ? nodes.length < shape.corners : nodes.length !== count) {
      draft.fail(`element ${tag} has ${nodes.length} nodes, which does not fit VTK type ${type}.`, position);
    }
    const ordered = layout.length > 1 ? pickCorners(layout, nodes) : nodes;
    draft.addCell(shape, ordered, nodes.length, tag, group, position);
    draft.sideNodes.add(shape, nodes, vtkRing(type, nodes.length));
  }
}

/** Adds cells whose numbers in the file start at `firstTag`. Groups are indexed by those numbers' offsets from it. */
export function addVtkCells(draft: Draft, cells: VtkCells, firstTag: number, groups?: Float64Array): void {
  const { ends, connectivity, typeOf, positions } = cells;
  for (let cell = 0, start = 0; cell < ends.length; start = ends[cell++]) {
    const [tag, position] = [firstTag + cell, positions?.[cell] ?? NOWHERE];
    if (!(Number.isInteger(ends[cell]) && ends[cell] >= start && ends[cell] <= connectivity.length)) {
      draft.fail(`element ${tag} has the offset ${ends[cell]}, which is out of range.`, position);
    }
    // Gmsh writes −1 for no group.
    const group = groups && groups[cell] > 0 ? groups[cell] : NO_GROUP;
    addCell(draft, typeOf(cell), connectivity.subarray(start, ends[cell]), tag, group, position);
  }
}
