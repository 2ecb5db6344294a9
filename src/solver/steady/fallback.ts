/** How a run finds that acceleration does not help, and goes back to plain steps. */
import type { Descent, Progress } from '../../dg/flow';
import type { Reading } from './residual';

/** The share of a correction that the elements take, after no setback and after one. After two, steps are plain. */
const STRENGTHS = [0.9, 0.4];

/** It is a setback when the residual does not fall to this share of its last low within the patience. */
const GAIN = 0.8;
const LEAST_PATIENCE = 1000;
const PATIENT_SHARE = 1 / 2;

/** It is 0 until the first reading that finds the flow changing: the coarse levels would only magnify rounding. */
export const strengthOf = ({ descent }: Progress): number => (descent ? (STRENGTHS[descent.setbacks] ?? 0) : 0);

export const hasGivenUp = ({ descent }: Progress): boolean => (descent?.setbacks ?? 0) >= STRENGTHS.length;

export function followDescent({ steps, descent }: Progress, reading: Reading): Descent | undefined {
  const { residual, residualFloor } = reading;
  if (!descent && residual <= residualFloor) return undefined;
  const { setbacks = 0, least = Infinity, since = steps } = descent ?? {};
  if (residual <= Math.max(GAIN * least, residualFloor)) return { setbacks, least: residual, since: steps };
  const isStuck = steps - since >= Math.max(LEAST_PATIENCE, PATIENT_SHARE * since);
  return isStuck ? { setbacks: setbacks + 1, least: residual, since: steps } : { setbacks, least, since };
}

export const giveUp = ({ steps, residual = 1 }: Progress): Descent => ({
  setbacks: STRENGTHS.length,
  least: residual,
  since: steps,
});
