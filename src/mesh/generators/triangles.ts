import { connect } from '../connect';
import { distance, evenCornerStart } from '../geometry';
import type { Cells, Mesh, ReportProgress } from '../mesh';
import { createRandom } from '../random';
import type { Domain } from './domain';
import { fitCount, type GenerateOptions } from './fit-count';
import { fillFromBoundary } from './front';
import { outlineDomain, type Outline, type SizeAt } from './outline';
import { relax } from './relax';
import { Triangulation } from './triangulation';

/** Planar cells whose first points are those of their outline. */
export interface OutlinedCells extends Cells {
  readonly outline: Outline;
}

export function triangulate(
  domain: Domain,
  scale: number,
  seed: number,
  expected: number,
  report?: ReportProgress,
): OutlinedCells {
  const sizeAt: SizeAt = (x, y) => domain.size?.(x, y, scale) ?? scale;
  const outline = outlineDomain(domain, sizeAt);
  const mesh = new Triangulation(outline, sizeAt, expected);
  fillFromBoundary(mesh, sizeAt, createRandom(seed), () => report?.(0.7 * Math.min(1, mesh.edgeCount / 3 / expected)));
  relax(mesh);
  report?.(0.9);
  const points = mesh.points.slice(0, 3 * mesh.pointCount);
  for (let z = 2; z < points.length; z += 3) points[z] = 0;
  const corners = new Uint32Array(mesh.origin.subarray(0, mesh.edgeCount));
  return {
    kind: 'triangle',
    planar: true,
    points,
    cornerStart: evenCornerStart(mesh.edgeCount / 3, 3),
    corners,
    outline,
  };
}

/** A scale at which a domain takes few triangles. A graded domain's own sizes are made for scales near 1. */
export function coarseScaleOf(domain: Domain): number {
  if (domain.size) return 1;
  return domain.loops[0].reduce((length, curve) => length + distance(curve.at(0), curve.at(1)), 0) / 50;
}

export function connectOutlined(cells: OutlinedCells): Mesh {
  const { outline } = cells;
  const names = [...new Set(outline.names)];
  return connect(cells, {
    periodicPoints: Uint32Array.from(outline.periodicPoints),
    namedSides: {
      points: Uint32Array.from(outline.next.flatMap((to, from) => [from, to])),
      name: Int32Array.from(outline.names, (name) => names.indexOf(name)),
      names,
    },
  });
}

/** Well-shaped, unstructured triangles on a planar domain, with each boundary side named after its curve. */
export function generateDomain(domain: Domain, elements: number, { seed = 1, report }: GenerateOptions = {}): Mesh {
  const cells = fitCount(
    elements,
    { dimensions: 2, coarseScale: coarseScaleOf(domain) },
    (scale, expected, reportBuild) => triangulate(domain, scale, seed, expected, reportBuild),
    report,
  );
  const mesh = connectOutlined(cells);
  report?.(1);
  return mesh;
}
