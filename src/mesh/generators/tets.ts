/**
 * Delaunay refinement of a box. Each new point is drawn from near a circumcenter until it makes no sliver, after Li
 * and Teng, "Generating well-shaped Delaunay meshes in 3D", SODA (2001).
 */
import { connect } from '../connect';
import { evenCornerStart } from '../geometry';
import { TET_FACES, type Cells, type Mesh, type ReportProgress } from '../mesh';
import { createRandom } from '../random';
import { box } from './domain';
import { fitCount, type GenerateOptions } from './fit-count';
import { nameBoundary } from './name-boundary';
import { TetShape } from './tet-shape';
import { Tetrahedralization, type Point3 } from './tetrahedralization';
import { triangulate } from './triangles';

const EXTENT: Point3 = [2, 1, 1];
const WALL_NAMES = ['left', 'right', 'bottom', 'top', 'back', 'front'];
const FACE_CORNERS = Uint8Array.from(TET_FACES.flat());

/** Lengths are in wanted sizes. */
const LARGEST_RADIUS = 0.85;
const WALL_CLEARANCE = 0.45;
const POINT_CLEARANCE = 0.5;
const STRAY = 0.55;
const SLIVER = 0.22;
const DRAWS = 12;

/** The points on the box's edges and walls, without its corners. */
function surfacePoints(size: number, seed: number): Point3[] {
  const points: Point3[] = [];
  const add = (axis: number, ...along: Point3): number =>
    points.push([along[(3 - axis) % 3], along[(4 - axis) % 3], along[(5 - axis) % 3]]);
  for (let axis = 0; axis < 3; axis++) {
    const [depth, width, height] = [0, 1, 2].map((turn) => EXTENT[(axis + turn) % 3]);
    const pieces = Math.round(depth / size);
    for (let piece = 1; piece < pieces; piece++) {
      for (const across of [0, width]) for (const up of [0, height]) add(axis, (depth * piece) / pieces, across, up);
    }
    for (const level of [0, depth]) {
      const wall = triangulate(
        box(0, 0, width, height),
        size,
        seed + points.length,
        (2.4 * width * height) / size ** 2,
      );
      for (let at = 3 * wall.outline.points.length; at < wall.points.length; at += 3)
        add(axis, level, wall.points[at], wall.points[at + 1]);
    }
  }
  return points;
}

/** Sparse rounds go first, since points in plain order would each open a long cavity. */
function insertSurface(mesh: Tetrahedralization, points: readonly Point3[]): void {
  const rounds = points.map((_, at) => Math.clz32((at + 1) & ~at));
  let tet = 0;
  for (let round = 0; round < 32; round++) {
    points.forEach((point, at) => {
      if (rounds[at] === round && mesh.propose(mesh.locate(tet, ...point), ...point)) tet = mesh.accept();
    });
  }
}

/** The worst quality among the small tetrahedra that the proposed point would make, or 0 if it is crowded. */
function judgeProposal(mesh: Tetrahedralization, shape: TetShape, size: number, floor: number): number {
  const { corners, pointCount } = mesh;
  let worst = 1;
  for (const face of mesh.shell) {
    const first = face & ~3;
    const row = 3 * (face & 3);
    shape.measure(
      pointCount,
      corners[first + FACE_CORNERS[row]],
      corners[first + FACE_CORNERS[row + 1]],
      corners[first + FACE_CORNERS[row + 2]],
    );
    if (shape.nearest < POINT_CLEARANCE * size) return 0;
    // Larger ones will be refined in their turn.
    if (shape.radius < 1.15 * LARGEST_RADIUS * size) worst = Math.min(worst, shape.quality);
    if (worst <= floor) break;
  }
  return worst;
}

/** Replaces a tetrahedron that is too large or too flat by adding a point, if a good one can be found. */
function refineTet(
  mesh: Tetrahedralization,
  shape: TetShape,
  tet: number,
  size: number,
  random: () => number,
): boolean {
  const { corners } = mesh;
  const { centerX, centerY, centerZ, radius, quality } = shape.measure(
    corners[4 * tet],
    corners[4 * tet + 1],
    corners[4 * tet + 2],
    corners[4 * tet + 3],
  );
  if (radius < LARGEST_RADIUS * size && quality > SLIVER) return false;
  const margin = Math.min(WALL_CLEARANCE * size, 0.45);
  const draw = (center: number, axis: number): number =>
    Math.max(margin, Math.min(EXTENT[axis] - margin, center + STRAY * size * (random() - 0.5))) +
    0.1 * margin * (random() - 0.5);
  let best: Point3 | undefined;
  let bestScore = quality > SLIVER ? 0 : quality;
  for (let draws = 0; draws < DRAWS; draws++) {
    const point: Point3 = [draw(centerX, 0), draw(centerY, 1), draw(centerZ, 2)];
    const score = mesh.propose(tet, point[0], point[1], point[2]) ? judgeProposal(mesh, shape, size, bestScore) : 0;
    if (score > SLIVER) return mesh.accept() >= 0;
    if (score > bestScore) [best, bestScore] = [point, score];
  }
  return best !== undefined && mesh.propose(tet, ...best) && mesh.accept() >= 0;
}

function fillBox(size: number, seed: number, expected: number, report?: ReportProgress): Cells {
  const surface = surfacePoints(size, seed);
  // Room for about twice the points that refinement needs.
  const mostInside = Math.ceil((3 * EXTENT[0] * EXTENT[1] * EXTENT[2]) / size ** 3);
  const mesh = new Tetrahedralization(EXTENT, 8 + surface.length + mostInside);
  insertSurface(mesh, surface);
  const shape = new TetShape(mesh.points);
  const random = createRandom(seed);
  for (let before = 0; before < mesh.pointCount;) {
    before = mesh.pointCount;
    for (let tet = 0; tet < mesh.slotCount && mesh.pointCount < surface.length + mostInside; tet++) {
      if (mesh.corners[4 * tet] < 0 || mesh.isSettled[tet]) continue;
      if (!refineTet(mesh, shape, tet, size, random)) mesh.isSettled[tet] = 1;
      else if (mesh.pointCount % 4096 === 0) report?.(0.9 * Math.min(1, mesh.slotCount / expected));
    }
  }
  const corners = new Uint32Array(4 * mesh.slotCount);
  let filled = 0;
  for (let at = 0; at < corners.length; at++) if (mesh.corners[at & ~3] >= 0) corners[filled++] = mesh.corners[at];
  const points = mesh.points.slice(0, 3 * mesh.pointCount);
  return {
    kind: 'tet',
    planar: false,
    points,
    cornerStart: evenCornerStart(filled / 4, 4),
    corners: corners.slice(0, filled),
  };
}

export function generateTets(elements: number, { seed = 1, report }: GenerateOptions): Mesh {
  const cells = fitCount(
    elements,
    { dimensions: 3, coarseScale: 0.4 },
    (size, expected, reportBuild) => fillBox(size, seed, expected, reportBuild),
    report,
  );
  return nameBoundary(connect(cells), WALL_NAMES, (face) =>
    WALL_NAMES.findIndex((_, wall) =>
      face.every((point) => cells.points[3 * point + (wall >> 1)] === (wall & 1) * EXTENT[wall >> 1]),
    ),
  );
}
