/** Whether the start holds what its expressions hold. See dg/initial-means.ts. */
import { describePoint } from '../../cases/errors';
import type { Start } from '../../dg/initial';

export function auditStart({ start: { loss } }: { readonly start: Start }): string[] {
  if (!loss) return [];
  const fault =
    loss.kind === 'smeared'
      ? 'The start keeps its mass and energy, but not its shape'
      : 'It is too thin to be measured, so the start may lack it';
  return [
    `The initial state has a feature near ${describePoint(loss.place)} that is finer than the mesh. ${fault}. ` +
      'Use a finer mesh there, adapt, or a wider feature.',
  ];
}
