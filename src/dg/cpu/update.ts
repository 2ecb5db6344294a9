import { GAMMA, pressureOf } from '../euler';
import { LOADED_FLOOR, POSITIVITY_FLOOR, smoothJump } from '../limiting';
import { rungeKutta, type Stage } from '../runge-kutta';
import { createLimiter } from './limiter';
import { createPositivityGuard } from './positivity';
import { createVolumeKernel } from './volume';
import type { Workspace } from './workspace';

export interface ElementKernels {
  /**
   * Takes one stage from `state` into `work.next`, limits it, and starts the next right-hand side with its volume
   * terms. A steady run takes `span` as a multiple of each element's own step. Gives the first element whose mean
   * is not physical, if there is one.
   */
  update(stage: Stage, state: Float64Array, span: number): number | undefined;
  /** Makes `work.state` positive, and starts the right-hand side from it. */
  prime(): void;
  /** The longest stable step from `work.state`. */
  stableStep(): number;
}

export function createElementKernels(work: Workspace): ElementKernels {
  const { scheme, rhs, kept, jumps } = work;
  const size = 4 * work.reference.modes;
  const courant = scheme.cfl * rungeKutta(scheme.degree).courant;
  const limits = scheme.limiter && scheme.degree > 0;
  const smooth = smoothJump(scheme.degree);
  const limit = createLimiter(work);
  const keepPositive = createPositivityGuard(work.reference, POSITIVITY_FLOOR);
  const makePositive = createPositivityGuard(work.reference, LOADED_FLOOR);
  const setVolumeTerms = createVolumeKernel(work);

  /** The element's longest stable step, over its area. */
  function stepPerArea(element: number): number {
    const { state } = work;
    const { edges } = work.mesh;
    const at = size * element;
    const edge = 4 * element;
    const volume = 1 / state[at];
    const speedSquared = (state[at + 1] ** 2 + state[at + 2] ** 2) * volume * volume;
    const soundSquared = GAMMA * (GAMMA - 1) * (state[at + 3] * volume - 0.5 * speedSquared);
    const perimeter =
      Math.sqrt(edges[edge] ** 2 + edges[edge + 1] ** 2) +
      Math.sqrt(edges[edge + 2] ** 2 + edges[edge + 3] ** 2) +
      Math.sqrt((edges[edge + 2] - edges[edge]) ** 2 + (edges[edge + 3] - edges[edge + 1]) ** 2);
    // The inscribed diameter is 4 area / perimeter.
    return (4 * courant) / (perimeter * (Math.sqrt(speedSquared) + Math.sqrt(soundSquared)));
  }

  function areaOf(element: number): number {
    const { edges } = work.mesh;
    return 0.5 * (edges[4 * element] * edges[4 * element + 3] - edges[4 * element + 1] * edges[4 * element + 2]);
  }

  function update(stage: Stage, state: Float64Array, span: number): number | undefined {
    const { state: start, next } = work;
    const { eulerFraction, startWeight, keptWeight, keeps } = stage;
    for (let element = 0; element < work.mesh.elements; element++) {
      const first = size * element;
      const gain = eulerFraction * span * (scheme.steady ? stepPerArea(element) : 1 / areaOf(element));
      for (let at = first; at < first + size; at++) {
        const stepped = state[at] + gain * rhs[at];
        let value = stepped;
        if (startWeight !== 0) value += startWeight * (start[at] - stepped);
        if (keptWeight !== 0) value += keptWeight * (kept[at] - stepped);
        if (keeps) kept[at] = stepped;
        next[at] = value;
      }
      const pressure = pressureOf(next[first], next[first + 1], next[first + 2], next[first + 3]);
      if (!(next[first] > 0 && pressure > 0 && pressure < Infinity)) return element;
      const pressureFloor = limits && jumps[element] > smooth ? limit(element) : POSITIVITY_FLOOR;
      jumps[element] = 0;
      keepPositive(next, first, pressureFloor);
      setVolumeTerms(next, element);
    }
    return undefined;
  }

  function prime(): void {
    jumps.fill(0);
    for (let element = 0; element < work.mesh.elements; element++) {
      makePositive(work.state, size * element);
      setVolumeTerms(work.state, element);
    }
  }

  function stableStep(): number {
    let step = Infinity;
    for (let element = 0; element < work.mesh.elements; element++) {
      step = Math.min(step, stepPerArea(element) * areaOf(element));
    }
    return step;
  }

  return { update, prime, stableStep };
}
