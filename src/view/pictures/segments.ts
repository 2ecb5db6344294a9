import { pointOnBend, type Tilts, tiltsOfSide } from '../../mesh/bends';
import type { Point } from '../../mesh/geometry';
import { countFaces, isSolid, listFacePoints, listSidePoints, type Mesh } from '../../mesh/mesh';
import { parseColor } from '../color-maps';
import { centroidAlong } from './bounds';
import { BENT_CUTS } from './pieces';
import type { WorldPoint } from './space';

/** A segment is two texels: (x, y, z, width in pixels) and (x, y, z, color as 0xrrggbb), less the mesh's center. */
export const SEGMENT_LENGTH = 8;

export interface Stroke {
  readonly color: string;
  readonly width: number;
}

/** Collects lines on a mesh that keep their width on screen. */
export class SegmentList {
  private readonly numbers: number[] = [];
  private readonly packedColors = new Map<string, number>();

  constructor(
    private readonly mesh: Mesh,
    private readonly center: WorldPoint,
  ) {}

  addSide(side: number, stroke: Stroke): void {
    this.addLoop(listSidePoints(this.mesh, side), stroke, this.mesh.bends && tiltsOfSide(this.mesh, side));
  }

  addEdge(from: number, to: number, stroke: Stroke): void {
    this.addLoop([from, to], stroke);
  }

  addOutline(element: number, stroke: Stroke): void {
    const { mesh } = this;
    const [start, end] = mesh.cornerStart.subarray(element);
    if (!isSolid(mesh))
      return this.addLoop([...mesh.corners.subarray(start, end)], stroke, mesh.bends?.subarray(2 * start));
    for (let face = 0; face < countFaces(mesh, element); face++) {
      // Two faces run along each edge, in opposite directions.
      listFacePoints(mesh, element, face).forEach((from, at, points) => {
        const to = points[(at + 1) % points.length];
        if (from < to) this.addLoop([from, to], stroke);
      });
    }
  }

  /** A dot at a solid's centroid. */
  addNode(element: number, stroke: Stroke): void {
    const centroid = (axis: number): number => centroidAlong(this.mesh, element, axis);
    this.add(centroid, centroid, stroke);
  }

  /** From a solid's centroid to the middle of one of its faces. */
  addLink(element: number, face: number, stroke: Stroke): void {
    const { mesh } = this;
    const points = listFacePoints(mesh, element, face);
    const middle = (axis: number): number =>
      points.reduce((sum, point) => sum + mesh.points[3 * point + axis], 0) / points.length;
    this.add((axis) => centroidAlong(mesh, element, axis), middle, stroke);
  }

  toArray(): Float32Array {
    return new Float32Array(this.numbers);
  }

  /** `bends` has two tilts for each line, from the first. */
  private addLoop(corners: readonly number[], stroke: Stroke, bends: ArrayLike<number> = []): void {
    const { points } = this.mesh;
    for (let at = 0; at < (corners.length === 2 ? 1 : corners.length); at++) {
      const [from, to] = [3 * corners[at], 3 * corners[(at + 1) % corners.length]];
      if (bends[2 * at] || bends[2 * at + 1]) {
        this.addBend(
          [points[from], points[from + 1]],
          [points[to], points[to + 1]],
          [bends[2 * at], bends[2 * at + 1]],
          stroke,
        );
        continue;
      }
      this.add(
        (axis) => points[from + axis],
        (axis) => points[to + axis],
        stroke,
      );
    }
  }

  private addBend(from: Point, to: Point, tilts: Tilts, stroke: Stroke): void {
    for (let cut = 0; cut < BENT_CUTS; cut++) {
      const [start, end] = [cut, cut + 1].map((at) => [...pointOnBend(from, to, tilts, at / BENT_CUTS), 0]);
      this.add(
        (axis) => start[axis],
        (axis) => end[axis],
        stroke,
      );
    }
  }

  add(from: (axis: number) => number, to: (axis: number) => number, { color, width }: Stroke): void {
    const [x, y, z] = this.center;
    const packed = this.packedColors.get(color) ?? parseColor(color).reduce((sum, channel) => 256 * sum + channel, 0);
    this.packedColors.set(color, packed);
    this.numbers.push(from(0) - x, from(1) - y, from(2) - z, width, to(0) - x, to(1) - y, to(2) - z, packed);
  }
}
