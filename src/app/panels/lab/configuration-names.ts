import type { Configuration } from '../../../lab/configurations';

/** For a configuration that has not run, whose number of colors is not known yet. */
export function nameConfiguration({ method, order, surface, layout, degree }: Configuration): string {
  return `${method}, ${order}, ${surface}, ${layout}, degree ${degree}`;
}
