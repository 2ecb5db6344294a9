import type { Mesh } from '../mesh';
import { NACA_0012 } from './airfoil-domain';
import { RECTANGLE } from './domain';
import { checkElementCount, type GenerateOptions } from './fit-count';
import { generateHybrid, generateQuads } from './quads';
import type { Shape } from './shapes';
import { generateSphere } from './sphere';
import { generateTets } from './tets';
import { generateDomain } from './triangles';
import { generateWing } from './wing';

export { SHAPES, type Shape } from './shapes';
export { generateDomain };

const GENERATORS: Record<Shape, (elements: number, options: GenerateOptions) => Mesh> = {
  rectangle: (elements, options) => generateDomain(RECTANGLE, elements, options),
  naca0012: (elements, options) => generateDomain(NACA_0012, elements, options),
  sphere: generateSphere,
  quads: generateQuads,
  hybrid: generateHybrid,
  tets: generateTets,
  wing: generateWing,
};

/** An unstructured mesh of about this many elements, in the order in which it was made. */
export function generateShape(shape: Shape, elements: number, options: GenerateOptions = {}): Mesh {
  checkElementCount(elements);
  const mesh = GENERATORS[shape](elements, options);
  options.report?.(1);
  return mesh;
}
