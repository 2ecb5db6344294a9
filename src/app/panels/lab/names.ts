import { ORDER_LABELS } from '../../../coloring/options';
import type { Comparison } from '../../../lab/comparison';
import type { Configuration } from '../../../lab/configurations';
import type { Cell } from '../shared/parts';

export function headOf({ backend, software, threads }: Comparison): string {
  if (backend === 'gpu') return software ? 'WebGPU, in software' : 'WebGPU';
  return `CPU, ${threads} ${threads === 1 ? 'thread' : 'threads'}`;
}

/** A row's label on two lines. */
export function nameCell(label: string): Cell {
  const [colors, ...rest] = label.split(', ');
  return { main: colors, detail: rest.join(', ') };
}

/** For a configuration that has not run, whose number of colors is not known yet. */
export function nameConfiguration({ method, order, surface, layout, degree }: Configuration): string {
  return `${method}, ${ORDER_LABELS[order]}, ${surface}, ${layout}, degree ${degree}`;
}
