import { InputError } from '../errors';
import { countElements, type Cells, type ReportProgress } from '../mesh';

export interface GenerateOptions {
  readonly seed?: number;
  readonly report?: ReportProgress;
}

const MOST_ELEMENTS = 20_000_000;
/** Up to this size, a mesh is cheap enough to make again until its count is right. */
const RETRY_BELOW = 60_000;
const TOLERANCE = 0.015;
/** The count of a small mesh follows the scale only loosely. */
const triesFor = (elements: number): number => (elements < 500 ? 24 : 6);

export function checkElementCount(elements: number): void {
  if (elements >= 1 && elements <= MOST_ELEMENTS) return;
  throw new InputError(
    `A generated mesh needs from 1 to ${MOST_ELEMENTS.toLocaleString('en-US')} elements, not ${elements}.`,
  );
}

/** Makes a mesh whose side lengths go with `scale`. `expected` is about how many elements that will give. */
type Build<Built> = (scale: number, expected: number, report?: ReportProgress) => Built;

/**
 * Finds the scale at which `build` gives about the wanted count, working up through cheap pilot meshes. `coarseScale`
 * must give a small mesh.
 */
export function fitCount<Built extends Cells>(
  elements: number,
  { dimensions, coarseScale }: { dimensions: number; coarseScale: number },
  build: Build<Built>,
  report?: ReportProgress,
): Built {
  checkElementCount(elements);
  const targets = [elements];
  while (targets[0] > 2000) targets.unshift(targets[0] / 12);
  let scale = coarseScale;
  let latest = build(scale, 1);
  const aimAt = (target: number): Built => {
    scale *= (countElements(latest) / target) ** (1 / dimensions);
    return (latest = build(scale, target, target === elements && elements > RETRY_BELOW ? report : undefined));
  };
  targets.forEach(aimAt);
  const miss = (cells: Cells): number => Math.abs(countElements(cells) / elements - 1);
  let best = latest;
  for (let tries = 0; tries < triesFor(elements) && elements <= RETRY_BELOW && miss(best) > TOLERANCE; tries++) {
    if (miss(aimAt(elements)) < miss(best)) best = latest;
  }
  return best;
}
