/**
 * Frontal Delaunay refinement: Rebay, "Efficient unstructured mesh generation by means of Delaunay triangulation and
 * Bowyer–Watson algorithm", J. Comput. Phys. 106 (1993). Finished triangles grow inward from the boundary.
 */
import type { SizeAt } from './outline';
import { nextEdge, previousEdge, type Triangulation } from './triangulation';

/** The largest circumradius of a finished triangle, in wanted side lengths. An equilateral one has 0.577. */
const LARGEST_RADIUS = 0.8;
/** How far a new point strays from its ideal place. Without this, straight boundaries would grow a lattice. */
const JITTER = 0.08;
/** The least distance from a new point to a boundary side, in lengths of that side. */
const CLEARANCE = 0.3;

const FINISHED = 1;
const QUEUED = 2;

class Front {
  private flags: Uint8Array;
  private queue: number[] = [];

  constructor(
    private readonly mesh: Triangulation,
    private readonly sizeAt: SizeAt,
    private readonly random: () => number,
  ) {
    this.flags = new Uint8Array(mesh.origin.length / 3);
    for (let triangle = 0; triangle < mesh.edgeCount / 3; triangle++) this.judge(triangle);
  }

  /** Adds one layer of points, and tells whether more are needed. */
  advance(): boolean {
    const layer = this.queue;
    this.queue = [];
    for (const triangle of layer) {
      this.flags[triangle] &= ~QUEUED;
      const edge = this.flags[triangle] & FINISHED ? -1 : this.frontEdge(triangle);
      if (edge >= 0 && !this.buildOn(edge)) this.finish(triangle);
    }
    return this.queue.length > 0;
  }

  private enqueue(triangle: number): void {
    if (this.flags[triangle] !== 0) return;
    this.flags[triangle] = QUEUED;
    this.queue.push(triangle);
  }

  private finish(triangle: number): void {
    this.flags[triangle] |= FINISHED;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (this.mesh.twin[edge] >= 0) this.enqueue((this.mesh.twin[edge] / 3) | 0);
    }
  }

  private judge(triangle: number): void {
    const { points, origin } = this.mesh;
    const a = 3 * origin[3 * triangle];
    const b = 3 * origin[3 * triangle + 1];
    const c = 3 * origin[3 * triangle + 2];
    const bx = points[b] - points[a];
    const by = points[b + 1] - points[a + 1];
    const cx = points[c] - points[a];
    const cy = points[c + 1] - points[a + 1];
    const meanSize = (points[a + 2] + points[b + 2] + points[c + 2]) / 3;
    const size = Math.min(meanSize, 1.5 * Math.min(points[a + 2], points[b + 2], points[c + 2]));
    const limit = 2 * LARGEST_RADIUS * size * (bx * cy - by * cx);
    const sidesSquared = (bx * bx + by * by) * (cx * cx + cy * cy) * ((bx - cx) * (bx - cx) + (by - cy) * (by - cy));
    if (sidesSquared < limit * limit) return this.finish(triangle);
    this.flags[triangle] &= ~FINISHED;
    if (this.frontEdge(triangle) >= 0) this.enqueue(triangle);
  }

  /** A half-edge of the triangle that faces the boundary or a finished triangle, or −1. */
  private frontEdge(triangle: number): number {
    const { twin } = this.mesh;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (twin[edge] < 0 || this.flags[(twin[edge] / 3) | 0] & FINISHED) return edge;
    }
    return -1;
  }

  /** Adds the point that makes a triangle of the wanted size on a front edge, if there is room for it. */
  private buildOn(edge: number): boolean {
    const { mesh } = this;
    const { points, origin } = mesh;
    const a = 3 * origin[edge];
    const b = 3 * origin[nextEdge(edge)];
    const c = 3 * origin[previousEdge(edge)];
    const alongX = points[b] - points[a];
    const alongY = points[b + 1] - points[a + 1];
    const length = Math.sqrt(alongX * alongX + alongY * alongY);
    const middleX = points[a] + alongX / 2;
    const middleY = points[a + 1] + alongY / 2;
    const apexX = points[c] - middleX;
    const apexY = points[c + 1] - middleY;
    // Heights are in lengths of the edge. Up to the circumcenter, no point is nearer than the edge's ends.
    const centerHeight =
      (apexX * apexX + apexY * apexY - (length * length) / 4) / (2 * (alongX * apexY - alongY * apexX));
    const size = (points[a + 2] + points[b + 2]) / (2 * length);
    const wantedHeight = Math.min(0.866 * size, 1.5) * (1 + JITTER * (this.random() - 0.5));
    const height = Math.min(wantedHeight, centerHeight);
    const shift = height < centerHeight ? JITTER * Math.min(size, 1) * (this.random() - 0.5) : 0;
    const x = middleX - height * alongY + shift * alongX;
    const y = middleY + height * alongX + shift * alongY;
    const triangle = this.locate((edge / 3) | 0, x, y);
    if (triangle < 0) return false;

    const firstSpoke = mesh.insert(triangle, x, y, this.sizeAt(x, y));
    if (3 * this.flags.length < mesh.origin.length) {
      const flags = new Uint8Array(mesh.origin.length / 3);
      flags.set(this.flags);
      this.flags = flags;
    }
    let spoke = firstSpoke;
    do {
      this.judge((spoke / 3) | 0);
      spoke = mesh.twin[previousEdge(spoke)];
    } while (spoke !== firstSpoke);
    return true;
  }

  /** Walks to the triangle that holds a point. Gives −1 for a point beyond the boundary or too close to it. */
  private locate(start: number, x: number, y: number): number {
    const { points, origin, twin, edgeCount } = this.mesh;
    for (let triangle = start, steps = 0; steps < edgeCount; steps++) {
      let exit = -1;
      let isCrowded = false;
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        const a = 3 * origin[edge];
        const b = 3 * origin[nextEdge(edge)];
        const alongX = points[b] - points[a];
        const alongY = points[b + 1] - points[a + 1];
        const cross = alongX * (y - points[a + 1]) - alongY * (x - points[a]);
        if (twin[edge] < 0) isCrowded ||= cross < CLEARANCE * (alongX * alongX + alongY * alongY);
        else if (cross < 0) exit = twin[edge];
      }
      if (exit < 0) return isCrowded ? -1 : triangle;
      triangle = (exit / 3) | 0;
    }
    return -1;
  }
}

/** `afterLayer` is called as the front moves. */
export function fillFromBoundary(
  mesh: Triangulation,
  sizeAt: SizeAt,
  random: () => number,
  afterLayer: () => void,
): void {
  const front = new Front(mesh, sizeAt, random);
  while (front.advance()) afterLayer();
}
