import { connect } from '../connect';
import { evenCornerStart } from '../geometry';
import { countElements, type Mesh } from '../mesh';
import { createRandom } from '../random';
import { AIRFOIL, airfoilDomain, NACA_SURFACES } from './airfoil-domain';
import type { GenerateOptions } from './fit-count';
import { nameBoundary } from './name-boundary';
import { generateDomain } from './triangles';

/** One layer thickness must serve every triangle, so the section is graded only gently. */
const SECTION = airfoilDomain(...NACA_SURFACES, {
  farField: 1.5,
  wallSize: 0.08,
  edgeSize: 0.05,
  nearGrowth: 0.12,
  farGrowth: 0.12,
});
const SPAN = 1.5;
/** Layers per cube root of the element count, which makes a layer about as thick as a middling triangle is wide. */
const LAYERING = 0.34;

/**
 * Cuts each prism of one layer into three tetrahedra. Each wall's diagonal rises from its lower-ranked point, so that
 * neighbors agree on it.
 */
function fillLayer(section: Mesh, layer: number, rank: Float64Array, corners: Uint32Array): void {
  const [below, above] = [layer * rank.length, (layer + 1) * rank.length];
  const isBefore = (a: number, b: number): boolean => rank[a] < rank[b] || (rank[a] === rank[b] && a < b);
  for (let first = 0; first < section.corners.length; first += 3) {
    for (let turn = 0; turn < 3; turn++) {
      // Each point in turn, from the highest rank down, lifts the prism's floor from below to above.
      const point = section.corners[first + turn];
      const tet = 4 * (layer * section.corners.length + first + turn);
      for (let at = 0; at < 3; at++) {
        const other = section.corners[first + at];
        corners[tet + at] = other + (isBefore(point, other) ? above : below);
      }
      corners[tet + 3] = point + above;
    }
  }
}

/** The space around a NACA 0012 wing between two end walls, extruded along z. */
export function generateWing(elements: number, { seed = 1, report }: GenerateOptions): Mesh {
  const layers = Math.max(1, Math.floor(LAYERING * Math.cbrt(elements)));
  const section = generateDomain(SECTION, Math.ceil(elements / (3 * layers)), { seed });
  report?.(0.2);
  const sectionPoints = section.points.length / 3;
  const points = new Float64Array((layers + 1) * section.points.length);
  for (let level = 0; level <= layers; level++) {
    points.set(section.points, level * section.points.length);
    for (let point = 0; point < sectionPoints; point++)
      points[3 * (level * sectionPoints + point) + 2] = (SPAN * level) / layers;
  }
  const tets = 3 * layers * countElements(section);
  const corners = new Uint32Array(4 * tets);
  const random = createRandom(seed);
  for (let layer = 0; layer < layers; layer++)
    fillLayer(section, layer, new Float64Array(sectionPoints).map(random), corners);
  report?.(0.4);
  const mesh = connect({ kind: 'tet', planar: false, points, cornerStart: evenCornerStart(tets, 4), corners });
  return nameBoundary(mesh, [AIRFOIL, 'farfield', 'root', 'tip'], (face) => {
    if (face.every((point) => point < sectionPoints)) return 2;
    if (face.every((point) => point >= layers * sectionPoints)) return 3;
    return Math.hypot(points[3 * face[0]] - 0.5, points[3 * face[0] + 1]) < 1 ? 0 : 1;
  });
}
