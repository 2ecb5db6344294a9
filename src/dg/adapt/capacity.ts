import type { MeshCounts } from '../mesh-tables';
import type { Scheme } from '../solver';

/** Room for every mesh that refinement of `base` can make within the budget. */
export function adaptiveCapacity(base: MeshCounts, { adapt, budget }: Pick<Scheme, 'adapt' | 'budget'>): MeshCounts {
  const elements = Math.max(base.elements, Math.min(budget, base.elements * 4 ** adapt));
  // A split adds three elements, and at most three boundary sides.
  const boundaries = Math.min(base.boundaries * 2 ** adapt, base.boundaries + elements - base.elements);
  // Hanging sides are the most that faces can give: two sides from three faces.
  return { elements, sides: 2 * elements + Math.ceil(boundaries / 3), boundaries };
}
