import type { ReportProgress } from '../../mesh';
import {
  CellList,
  LINE,
  NO_GROUP,
  NOWHERE,
  pickCorners,
  QUAD,
  TRIANGLE,
  VERTEX,
  type Layout,
  type Shape,
} from './cell-list';
import { fileError, MAX_CELLS, MAX_LISTED_CELLS, MAX_POINTS, withCommas } from '../limits';
import { NumberList } from './number-list';
import type { Scanner } from '../bytes/scanner';
import type { Sources } from '../sources';
import { ringOfLayout, SideNodes } from './side-nodes';
import { NO_TAG, TagIndex } from './tag-index';
import type { TaggedCell } from './tagged-cells';

const REPORT_EVERY = 0xffff;

/** What a reader finds in a file, before it is cleaned and connected. Every format is checked here alike. */
export class Draft {
  /** The file that lists the cells. */
  scanner: Scanner;
  readonly points = new NumberList(Float64Array);
  /** By dimension, from 0 to 3. The highest that has cells gives the elements, and the next one names their sides. */
  readonly cells = Array.from({ length: 4 }, () => new CellList());
  /** Pairs of a point and its periodic image. */
  readonly periodicPoints = new NumberList(Uint32Array);
  readonly sideNodes = new SideNodes();
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  /** The number of the first point, in a format that numbers them in order. */
  base: number;
  /** Set when the file repeats a point for each cell or piece that uses it. */
  weld = false;
  /** Set when the file holds separate meshes, which may touch. */
  keepsPartsApart = false;
  higherOrder = false;
  /** Set when the format has had prisms in both mirror orders, so that neither is a fault. */
  prismsGoEitherWay = false;
  /** The file's numbers of the points and elements that cleaning has kept, where it left some out. */
  origin: Sources = {};
  /** The names of a group of cells. One that has only a number is called by it. */
  namesOf: (group: number, dimension: number) => readonly string[] = (group) => [String(group)];
  private readonly pointTags = new NumberList(Float64Array);
  private pointIndex: TagIndex | undefined;
  /** Some formats list cells before points, so the highest point in use is checked last. */
  private readonly highest = { point: -1, tag: 0, position: NOWHERE };
  private readonly report: ReportProgress | undefined;

  constructor(scanner: Scanner, base: number, report?: ReportProgress) {
    this.scanner = scanner;
    this.base = base;
    this.report = report;
  }

  get pointCount(): number {
    return this.points.length / 3;
  }

  /** Of the elements so far, or −1. */
  get dimension(): number {
    return this.cells.findLastIndex((list) => list.sizes.length > 0);
  }

  /** The points in the order of their tags, if they have tags. */
  get pointOrder(): Uint32Array | undefined {
    return this.pointIndex?.order;
  }

  pointLabel(point: number): number {
    return point < this.pointTags.length ? this.pointTags.view()[point] : point + this.base;
  }

  fail(cause: string, position: number = this.scanner.position): never {
    if (position === NOWHERE) throw fileError(this.scanner.name, cause);
    return this.scanner.fail(cause, position);
  }

  refuseCell(tag: number, kind: string, position?: number): never {
    return this.fail(
      `element ${tag} is ${kind}, an unsupported cell type. Tait reads triangles, quadrilaterals, tetrahedra, pyramids, prisms and hexahedra.`,
      position,
    );
  }

  polygon(corners: number, tag: number, position?: number): Shape {
    if (corners === 3 || corners === 4) return corners === 3 ? TRIANGLE : QUAD;
    if (corners < 3) this.fail(`element ${tag} has ${corners} corners, too few for a face.`, position);
    return this.refuseCell(tag, `a polygon with ${corners} corners`, position);
  }

  addPoint(x: number, y: number, z: number, position?: number): void {
    const { points, pointCount } = this;
    if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) {
      this.fail(`point ${this.pointLabel(pointCount)} has a coordinate that is not finite.`, position);
    }
    if (pointCount >= MAX_POINTS) this.fail(`there are more points than the limit of ${withCommas(MAX_POINTS)}.`);
    if (points.length + 3 > points.values.length) points.reserve(3);
    points.values[points.length++] = x;
    points.values[points.length++] = y;
    points.values[points.length++] = z;
    if ((pointCount & REPORT_EVERY) === 0) this.reportProgress();
  }

  /** Makes room for tagged points whose count has been checked against the file's size. */
  reservePoints(count: number): void {
    this.points.reserve(3 * count);
    this.pointTags.reserve(count);
  }

  /** Gives the file's own number to the next point that has none. */
  tagPoint(tag: number): void {
    if (this.pointIndex) this.fail('points are listed after the cells that use them.');
    this.pointTags.push(tag);
  }

  /** The first point's tag, if the others count up from it by one. */
  firstOfConsecutiveTags(): number | undefined {
    const { order, lowest } = this.pointIndex ?? this.indexPoints();
    return order ? undefined : lowest;
  }

  /** The index of the point with this tag. */
  findPoint(tag: number, element?: number): number {
    const point = (this.pointIndex ?? this.indexPoints()).find(tag);
    return point === NO_TAG ? this.failUndefined(tag, element) : point;
  }

  /** Adds a cell whose first `count` nodes are point indices, from 0, corners first. */
  addCell(shape: Shape, nodes: ArrayLike<number>, count: number, tag: number, group: number, position: number): void {
    const { highest } = this;
    for (let node = 0; node < count; node++) {
      const point = nodes[node];
      if (!(point >= 0 && Number.isInteger(point))) this.failOutOfRange(point, tag, position);
      if (point > highest.point) {
        highest.point = point;
        highest.tag = tag;
        highest.position = position;
      }
    }
    if (shape === VERTEX) return;
    if (count > shape.corners) this.higherOrder = true;
    const list = this.cells[shape.dimension];
    if (list.sizes.length >= MAX_LISTED_CELLS) this.failTooLarge();
    list.add(shape, nodes, tag, group, position);
    if ((list.sizes.length & REPORT_EVERY) === 0) this.reportProgress();
  }

  /** Reads and adds a cell that is `count` tags of nodes, on any number of lines, the last of which it must end. */
  readCell(layout: Layout, count: number, tag: number): TaggedCell {
    const { scanner } = this;
    const [position, shape, nodes] = [scanner.position, layout[0], [] as number[]];
    while (nodes.length < count) nodes.push(this.findPoint(scanner.integer('a node'), tag));
    if (!scanner.atLineEnd()) scanner.fail(`element ${tag} does not have exactly ${count} nodes.`, position);
    const corners = pickCorners(layout, nodes);
    this.higherOrder ||= count > shape.corners && shape !== VERTEX;
    this.addCell(shape, corners, shape.corners, tag, NO_GROUP, position);
    if (count > shape.corners) this.sideNodes.add(shape, nodes, ringOfLayout(layout, count));
    return { tag, shape, corners, position };
  }

  /** Puts one face of a cell, given by its corners, in a group. */
  addSide(points: readonly number[], group: number): void {
    this.addCell(points.length === 2 ? LINE : this.polygon(points.length, 0), points, points.length, 0, group, NOWHERE);
  }

  /** Checks what could not be checked while reading, and gives the dimension of the elements. */
  finish(): number {
    const { point, tag, position } = this.highest;
    if (point >= this.pointCount) this.failOutOfRange(point, tag, position);
    const { dimension } = this;
    if (dimension < 2) this.fail('the file has no triangles, quadrilaterals or solids.', NOWHERE);
    if (this.cells[dimension].sizes.length > MAX_CELLS) this.failTooLarge();
    return dimension;
  }

  reportProgress(): void {
    this.report?.(this.scanner.position / this.scanner.bytes.length);
  }

  private indexPoints(): TagIndex {
    this.pointIndex = new TagIndex(this.pointTags.view());
    const { repeated } = this.pointIndex;
    return repeated === undefined ? this.pointIndex : this.fail(`point ${repeated} is defined twice.`, NOWHERE);
  }

  failUndefined(tag: number, element: number | undefined, position?: number): never {
    const user = element === undefined ? 'this entry' : `element ${element}`;
    return this.fail(`${user} uses point ${tag}, which is out of range: the file does not define it.`, position);
  }

  private failTooLarge(): never {
    return this.fail(`there are more elements than the limit of ${withCommas(MAX_CELLS)}.`, NOWHERE);
  }

  private failOutOfRange(point: number, tag: number, position: number): never {
    const { base, pointCount } = this;
    const range = pointCount > 0 ? `: the points run from ${base} to ${base + pointCount - 1}` : '';
    return this.fail(`element ${tag} uses point ${point + base}, which is out of range${range}.`, position);
  }
}
