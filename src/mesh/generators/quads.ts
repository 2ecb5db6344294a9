import { connect } from '../connect';
import { evenCornerStart, listBoundarySides, triangleArea } from '../geometry';
import { countElements, countSides, NO_ELEMENT, sidePoint, type Cells, type Mesh } from '../mesh';
import { reconnect } from '../reconnect';
import { RECTANGLE } from './domain';
import { fitCount, type GenerateOptions } from './fit-count';
import { coarseScaleOf, connectOutlined, triangulate } from './triangles';

/** Pairs are taken in rounds, squarest first, by the least sine of their four angles. */
const LEAST_SINES = [0.87, 0.8, 0.7, 0.55];
const SMOOTHING_PASSES = 3;
/** The hybrid mesh has its quads below this height, like a boundary layer. */
const QUAD_LAYER = 0.4;
/** About how many equilateral triangles with unit sides cover the rectangle. */
const TRIANGLES_AT_SCALE_1 = 9.5;

function cornerSine(points: Float64Array, before: number, at: number, after: number): number {
  const behind = (points[3 * at] - points[3 * before]) ** 2 + (points[3 * at + 1] - points[3 * before + 1]) ** 2;
  const ahead = (points[3 * after] - points[3 * at]) ** 2 + (points[3 * after + 1] - points[3 * at + 1]) ** 2;
  return (2 * triangleArea(points, before, at, after)) / Math.sqrt(behind * ahead);
}

function leastSine(points: Float64Array, corners: Uint32Array, first: number): number {
  let least = 1;
  for (let at = 0; at < 4; at++) {
    const sine = cornerSine(
      points,
      corners[first + at],
      corners[first + ((at + 1) & 3)],
      corners[first + ((at + 2) & 3)],
    );
    least = Math.min(least, sine);
  }
  return least;
}

/** Writes the quad that the two triangles of a side make. */
function writeQuad(mesh: Mesh, side: number, corners: Uint32Array, first: number): void {
  for (let at = 0; at < 3; at++)
    corners[first + at] = mesh.corners[3 * mesh.left[side] + ((mesh.leftFace[side] + 1 + at) % 3)];
  corners[first + 3] = mesh.corners[3 * mesh.right[side] + ((mesh.rightFace[side] + 2) % 3)];
}

/** Merges triangles in pairs wherever their shared side starts at or below `highestY`. */
function pairTriangles(mesh: Mesh, highestY: number): Mesh {
  const { points, left, right } = mesh;
  const sines = new Float32Array(countSides(mesh));
  const quad = new Uint32Array(4);
  for (let side = 0; side < sines.length; side++) {
    if (right[side] === NO_ELEMENT) continue;
    writeQuad(mesh, side, quad, 0);
    if (points[3 * quad[0] + 1] <= highestY) sines[side] = leastSine(points, quad, 0);
  }
  const mergedAt = new Int32Array(countElements(mesh)).fill(-1);
  let quads = 0;
  for (const least of LEAST_SINES) {
    for (let side = 0; side < sines.length; side++) {
      if (sines[side] < least || mergedAt[left[side]] >= 0 || mergedAt[right[side]] >= 0) continue;
      mergedAt[left[side]] = mergedAt[right[side]] = side;
      quads++;
    }
  }
  const cornerStart = new Uint32Array(mergedAt.length - quads + 1);
  const corners = new Uint32Array(mesh.corners.length - 2 * quads);
  for (let triangle = 0, element = 0; triangle < mergedAt.length; triangle++) {
    const side = mergedAt[triangle];
    const first = cornerStart[element];
    if (side < 0) for (let at = 0; at < 3; at++) corners[first + at] = mesh.corners[3 * triangle + at];
    else if (left[side] === triangle) writeQuad(mesh, side, corners, first);
    else continue;
    cornerStart[++element] = first + (side < 0 ? 3 : 4);
  }
  const kind = quads === 0 ? 'triangle' : 2 * quads === mergedAt.length ? 'quad' : 'hybrid';
  return reconnect(mesh, { kind, planar: true, points, cornerStart, corners });
}

/** Gives each corner of each element a quad, through the middles of its sides and the element's center. */
function subdivide(mesh: Mesh): Mesh {
  const { cornerStart } = mesh;
  const firstMiddle = mesh.points.length / 3;
  const firstCenter = firstMiddle + countSides(mesh);
  const points = new Float64Array(3 * (firstCenter + countElements(mesh)));
  points.set(mesh.points);
  const addShare = (to: number, from: number, share: number): void => {
    points[3 * to] += share * points[3 * from];
    points[3 * to + 1] += share * points[3 * from + 1];
  };
  const middles = new Uint32Array(mesh.corners.length);
  for (let side = 0; side < countSides(mesh); side++) {
    for (let end = 0; end < 2; end++) addShare(firstMiddle + side, sidePoint(mesh, side, end), 0.5);
    middles[cornerStart[mesh.left[side]] + mesh.leftFace[side]] = firstMiddle + side;
    if (mesh.right[side] !== NO_ELEMENT)
      middles[cornerStart[mesh.right[side]] + mesh.rightFace[side]] = firstMiddle + side;
  }
  const corners = new Uint32Array(4 * middles.length);
  for (let element = 0; element < countElements(mesh); element++) {
    const [start, end] = [cornerStart[element], cornerStart[element + 1]];
    for (let at = start; at < end; at++) {
      addShare(firstCenter + element, mesh.corners[at], 1 / (end - start));
      corners[4 * at] = mesh.corners[at];
      corners[4 * at + 1] = middles[at];
      corners[4 * at + 2] = firstCenter + element;
      corners[4 * at + 3] = middles[(at === start ? end : at) - 1];
    }
  }
  const cells: Cells = { kind: 'quad', planar: true, points, cornerStart: evenCornerStart(middles.length, 4), corners };
  const halves = listBoundarySides(mesh).flatMap((side) => [0, 1].map((end) => ({ side, end })));
  return connect(cells, {
    namedSides: {
      points: Uint32Array.from(halves.flatMap(({ side, end }) => [sidePoint(mesh, side, end), firstMiddle + side])),
      name: Int32Array.from(halves, ({ side }) => mesh.boundary[side]),
      names: mesh.boundaryNames,
    },
  });
}

/** Moves each interior point of a quad mesh halfway to the mean of its neighbors, a few times over. */
function smoothQuads(mesh: Mesh): Mesh {
  const { points, corners } = mesh;
  const isFixed = new Uint8Array(points.length / 3);
  for (const side of listBoundarySides(mesh)) isFixed[sidePoint(mesh, side, 0)] = 1;
  const sums = new Float64Array(points.length);
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    sums.fill(0);
    for (let at = 0; at < corners.length; at++) {
      const next = 3 * corners[(at & ~3) + ((at + 1) & 3)];
      sums[3 * corners[at]] += points[next];
      sums[3 * corners[at] + 1] += points[next + 1];
      sums[3 * corners[at] + 2]++;
    }
    for (let at = 0; at < points.length; at += 3) {
      if (isFixed[at / 3]) continue;
      points[at] = (points[at] + sums[at] / sums[at + 2]) / 2;
      points[at + 1] = (points[at + 1] + sums[at + 1] / sums[at + 2]) / 2;
    }
  }
  return mesh;
}

function fromTriangles(
  elements: number,
  { seed = 1, report }: GenerateOptions,
  convert: (triangles: Mesh) => Mesh,
): Mesh {
  return fitCount(
    elements,
    { dimensions: 2, coarseScale: coarseScaleOf(RECTANGLE) },
    (scale, _, reportBuild) => {
      const triangles = triangulate(RECTANGLE, scale, seed, TRIANGLES_AT_SCALE_1 / scale ** 2, reportBuild);
      return convert(connectOutlined(triangles));
    },
    report,
  );
}

export function generateQuads(elements: number, options: GenerateOptions): Mesh {
  return fromTriangles(elements, options, (triangles) => smoothQuads(subdivide(pairTriangles(triangles, Infinity))));
}

export function generateHybrid(elements: number, options: GenerateOptions): Mesh {
  return fromTriangles(elements, options, (triangles) => pairTriangles(triangles, QUAD_LAYER));
}
