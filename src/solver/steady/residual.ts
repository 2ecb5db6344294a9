import { PARTIAL_SUMS } from '../memory';

/** What one step shows of a steady run. */
export interface Reading {
  /** The step's change of density or of momentum, whichever is larger, over that quantity's spread across the mesh. */
  readonly residual: number;
  /** The residual that rounding alone would leave. */
  readonly residualFloor: number;
  /** The standard deviations of density and of momentum, each over its size. */
  readonly spreads: readonly number[];
  /** A spread under this has died away. */
  readonly leastSpread: number;
  readonly meanDensity: number;
  /** The root mean square over the elements. */
  readonly mach: number;
}

/** Gas that comes to rest changes for ever by the same share of what is left, so this share of the most counts as none. */
const DIED_AWAY = 1e-3;

/**
 * From the partial sums of kernels/residual.wesl. `rounding` is the relative error that a step makes, and `peak` the
 * largest spread that the run has seen.
 */
export function readResidual(
  partialSums: ArrayLike<number>,
  elements: number,
  rounding: number,
  peak: number = 0,
): Reading {
  const leastSpread = DIED_AWAY * peak;
  const means = Array.from({ length: partialSums.length / PARTIAL_SUMS / 2 }, () => [0, 0]);
  for (let at = 0; at < partialSums.length; at++) {
    means[Math.floor(at / PARTIAL_SUMS / 2)][at % 2] += partialSums[at] / elements;
  }
  const [changes, offsets, squares, sizes, [meanDensity, machSquared]] = means;
  const parts = [0, 1].map((part) => {
    const change = Math.sqrt(changes[part] / sizes[part]);
    const variance = Math.max(squares[part] - offsets[part] ** 2, 0) / sizes[part];
    const spread = Math.max(Math.sqrt(variance), rounding);
    const scale = Math.max(spread, leastSpread);
    return { spread, scale, residual: change / scale, isRounding: change <= rounding };
  });
  // A quantity that changes by rounding alone, such as a uniform density, must not hide one that still moves.
  const moving = parts.filter(({ isRounding }) => !isRounding);
  const worst = (moving.length > 0 ? moving : parts).reduce((most, part) =>
    part.residual > most.residual ? part : most,
  );
  return {
    residual: worst.residual,
    residualFloor: rounding / worst.scale,
    spreads: parts.map(({ spread }) => spread),
    leastSpread,
    meanDensity,
    mach: Math.sqrt(machSquared),
  };
}
