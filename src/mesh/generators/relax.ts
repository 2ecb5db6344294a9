import { nextEdge, previousEdge, type Triangulation } from './triangulation';

/** The inscribed diameter of an equilateral triangle with unit sides. */
const IDEAL_DIAMETER = 1 / Math.sqrt(3);
/** Points of triangles whose inscribed circle is below this share of the ideal one get a search for a better place. */
const SMALL_CIRCLE = 0.76;
const SMOOTHING_PASSES = 4;
const SEARCH_PASSES = 4;

/** The neighbors of one point, counterclockwise, as x, y pairs and wanted sizes, with the first repeated at the end. */
class Ring {
  private readonly around: number[] = [];
  private readonly sizes: number[] = [];
  private count: number = 0;

  gather({ points, origin, twin }: Triangulation, firstSpoke: number): void {
    const { around } = this;
    let [spoke, count] = [firstSpoke, 0];
    do {
      const neighbor = 3 * origin[nextEdge(spoke)];
      this.sizes[count >> 1] = points[neighbor + 2];
      around[count++] = points[neighbor];
      around[count++] = points[neighbor + 1];
      spoke = twin[previousEdge(spoke)];
    } while (spoke !== firstSpoke);
    around[count] = around[0];
    around[count + 1] = around[1];
    this.sizes[count >> 1] = this.sizes[0];
    this.count = count;
  }

  /** Moves the point toward its triangles that are large for their wanted size, unless that would turn a triangle over. */
  center(points: Float64Array, point: number): void {
    const { around, count } = this;
    const { sizes } = this;
    let x = points[3 * point];
    let y = points[3 * point + 1];
    let [towardX, towardY, total] = [0, 0, 0];
    for (let at = 0; at < count; at += 2) {
      const area = (around[at] - x) * (around[at + 3] - y) - (around[at + 1] - y) * (around[at + 2] - x);
      const weight = area / (points[3 * point + 2] + sizes[at >> 1] + sizes[(at >> 1) + 1]) ** 2;
      towardX += weight * (around[at] + around[at + 2] - 2 * x);
      towardY += weight * (around[at + 1] + around[at + 3] - 2 * y);
      total += 2 * weight;
    }
    x += towardX / total;
    y += towardY / total;
    for (let at = 0; at < count; at += 2) {
      if ((around[at] - x) * (around[at + 3] - y) <= (around[at + 1] - y) * (around[at + 2] - x)) return;
    }
    points[3 * point] = x;
    points[3 * point + 1] = y;
  }

  /** Moves the point by a compass search that widens the smallest inscribed circle around it. */
  widen(points: Float64Array, point: number): void {
    let best = this.smallestCircle(points[3 * point], points[3 * point + 1]);
    for (let [step, round] = [best / 5, 0]; round < 4; step *= 0.6, round++) {
      for (let heading = 0; heading < 5; heading++) {
        const angle = (2 * Math.PI * heading) / 5 + round;
        const x = points[3 * point] + step * Math.cos(angle);
        const y = points[3 * point + 1] + step * Math.sin(angle);
        const circle = this.smallestCircle(x, y);
        if (circle <= best) continue;
        best = circle;
        points[3 * point] = x;
        points[3 * point + 1] = y;
      }
    }
  }

  private smallestCircle(x: number, y: number): number {
    const { around, count } = this;
    let smallest = Infinity;
    for (let at = 0; at < count; at += 2) {
      smallest = Math.min(
        smallest,
        inscribedDiameter(around[at] - x, around[at + 1] - y, around[at + 2] - x, around[at + 3] - y),
      );
    }
    return smallest;
  }
}

/** Of the triangle with corners at the origin, a and b. It is negative when they run clockwise. */
function inscribedDiameter(ax: number, ay: number, bx: number, by: number): number {
  const third = Math.sqrt((ax - bx) * (ax - bx) + (ay - by) * (ay - by));
  return (2 * (ax * by - ay * bx)) / (Math.sqrt(ax * ax + ay * ay) + Math.sqrt(bx * bx + by * by) + third);
}

function hasSmallCircle({ points, origin }: Triangulation, firstEdge: number): boolean {
  const a = 3 * origin[firstEdge];
  const b = 3 * origin[firstEdge + 1];
  const c = 3 * origin[firstEdge + 2];
  const x = points[a];
  const y = points[a + 1];
  const diameter = inscribedDiameter(points[b] - x, points[b + 1] - y, points[c] - x, points[c + 1] - y);
  return 3 * diameter < SMALL_CIRCLE * IDEAL_DIAMETER * (points[a + 2] + points[b + 2] + points[c + 2]);
}

/** Evens out the triangles, then works on the smallest inscribed circles, which set a solver's time step. */
export function relax(mesh: Triangulation): void {
  const { points, origin, twin, edgeCount, pointCount, fixedPoints } = mesh;
  const ring = new Ring();
  const spokes = new Int32Array(pointCount);
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    for (let edge = 0; edge < edgeCount; edge++) spokes[origin[edge]] = edge;
    for (let point = fixedPoints; point < pointCount; point++) {
      ring.gather(mesh, spokes[point]);
      ring.center(points, point);
    }
    for (let edge = 0; edge < edgeCount; edge++) if (twin[edge] > edge) mesh.flipIfNotDelaunay(edge);
  }
  let small: number[] = [];
  for (let edge = 0; edge < edgeCount; edge += 3) if (hasSmallCircle(mesh, edge)) small.push(edge);
  for (let pass = 0; pass < SEARCH_PASSES; pass++) {
    const touched = new Set<number>();
    for (const firstEdge of small) {
      for (let edge = firstEdge; edge < firstEdge + 3 && hasSmallCircle(mesh, firstEdge); edge++) {
        if (origin[edge] < fixedPoints) continue;
        ring.gather(mesh, edge);
        ring.widen(points, origin[edge]);
        let spoke = edge;
        do {
          const triangleStart = spoke - (spoke % 3);
          if (hasSmallCircle(mesh, triangleStart)) touched.add(triangleStart);
          spoke = twin[previousEdge(spoke)];
        } while (spoke !== edge);
      }
    }
    small = [...touched];
  }
}
