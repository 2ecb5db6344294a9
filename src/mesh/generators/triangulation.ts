import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import type { Outline, SizeAt } from './outline';

export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previousEdge = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);

function grown<Numbers extends Int32Array | Float64Array>(old: Numbers, larger: Numbers): Numbers {
  larger.set(old);
  return larger;
}

/** Triangulates an outline within a frame, which keeps its collinear points off the convex hull. */
function constrainedDelaunay({ points, next }: Outline): { triangles: Uint32Array; halfedges: Int32Array } {
  const reach = 4 * points.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  // Delaunator's triangles run counterclockwise with y down.
  const mirrored = points.flatMap(([x, y]) => [x, -y]);
  const delaunay = new Delaunator(
    Float64Array.from([...mirrored, -reach, -reach, reach, -reach, reach, reach, -reach, reach]),
  );
  new Constrainautor(delaunay).constrainAll(next.map((to, from) => [from, to]));
  return delaunay;
}

/**
 * A growing constrained Delaunay triangulation. Triangle t owns the half-edges 3t to 3t + 2, counterclockwise. The
 * outline's points come first and never move.
 */
export class Triangulation {
  /** Per point: x, y, and the side length wanted there. */
  points: Float64Array;
  /** Per half-edge: the point that it starts at. */
  origin: Int32Array;
  /** Per half-edge: the one that runs against it, or −1 on the boundary. */
  twin: Int32Array;
  pointCount: number;
  edgeCount: number = 0;
  readonly fixedPoints: number;
  private readonly suspects: number[] = [];

  constructor(outline: Outline, sizeAt: SizeAt, expectedTriangles: number) {
    const { triangles, halfedges } = constrainedDelaunay(outline);
    this.pointCount = this.fixedPoints = outline.points.length;
    const room = Math.ceil(0.55 * expectedTriangles) + this.pointCount + 4;
    this.points = new Float64Array(3 * room);
    this.origin = new Int32Array(6 * room);
    this.twin = new Int32Array(6 * room);
    outline.points.forEach(([x, y], point) => this.points.set([x, y, sizeAt(x, y)], 3 * point));

    const isBoundary = (edge: number): boolean => outline.next[triangles[edge]] === triangles[nextEdge(edge)];
    const inside = new Map<number, number>();
    const enter = (edge: number): number => {
      const first = edge - (edge % 3);
      if (!inside.has(first)) inside.set(first, 3 * inside.size);
      return (inside.get(first) ?? 0) + (edge % 3);
    };
    enter(triangles.findIndex((_, edge) => isBoundary(edge)));
    for (const first of inside.keys()) {
      for (let edge = first; edge < first + 3; edge++) {
        this.origin[this.edgeCount] = triangles[edge];
        this.twin[this.edgeCount++] = isBoundary(edge) ? -1 : enter(halfedges[edge]);
      }
    }
  }

  /** Adds a point inside a triangle. Returns a half-edge that starts at it. */
  insert(triangle: number, x: number, y: number, size: number): number {
    if (3 * this.pointCount === this.points.length) this.grow();
    const { points, origin, twin } = this;
    const point = this.pointCount++;
    points[3 * point] = x;
    points[3 * point + 1] = y;
    points[3 * point + 2] = size;
    const first = 3 * triangle;
    const second = this.edgeCount;
    const third = second + 3;
    this.edgeCount += 6;
    origin[second] = origin[first + 1];
    origin[second + 1] = origin[third] = origin[first + 2];
    origin[third + 1] = origin[first];
    origin[first + 2] = origin[second + 2] = origin[third + 2] = point;
    this.link(second, twin[first + 1]);
    this.link(third, twin[first + 2]);
    this.link(first + 1, second + 2);
    this.link(second + 1, third + 2);
    this.link(third + 1, first + 2);
    const { suspects } = this;
    suspects.push(first, second, third);
    for (let edge = suspects.pop(); edge !== undefined; edge = suspects.pop()) {
      const across = twin[edge];
      if (this.flipIfNotDelaunay(edge)) suspects.push(edge, nextEdge(across));
    }
    return first + 2;
  }

  /** Lawson's flip. The point opposite `edge` keeps its place in the triangle. */
  flipIfNotDelaunay(edge: number): boolean {
    const { points, origin, twin } = this;
    const across = twin[edge];
    if (across < 0) return false;
    const before = previousEdge(edge);
    const acrossBefore = previousEdge(across);
    const apex = origin[before];
    const farApex = origin[acrossBefore];
    const x = points[3 * farApex];
    const y = points[3 * farApex + 1];
    const ax = points[3 * origin[edge]] - x;
    const ay = points[3 * origin[edge] + 1] - y;
    const bx = points[3 * origin[across]] - x;
    const by = points[3 * origin[across] + 1] - y;
    const cx = points[3 * apex] - x;
    const cy = points[3 * apex + 1] - y;
    const inCircle =
      (ax * ax + ay * ay) * (bx * cy - by * cx) +
      (bx * bx + by * by) * (cx * ay - cy * ax) +
      (cx * cx + cy * cy) * (ax * by - ay * bx);
    if (inCircle <= 0) return false;
    origin[edge] = farApex;
    origin[across] = apex;
    const outer = twin[before];
    this.link(edge, twin[acrossBefore]);
    this.link(across, outer);
    this.link(before, acrossBefore);
    return true;
  }

  private link(edge: number, other: number): void {
    this.twin[edge] = other;
    if (other >= 0) this.twin[other] = edge;
  }

  private grow(): void {
    const room = Math.ceil(1.5 * this.pointCount);
    this.points = grown(this.points, new Float64Array(3 * room));
    this.origin = grown(this.origin, new Int32Array(6 * room));
    this.twin = grown(this.twin, new Int32Array(6 * room));
  }
}
