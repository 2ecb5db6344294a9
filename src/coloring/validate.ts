import { InputError } from '../mesh/errors';
import type { Mesh } from '../mesh/mesh';
import { countSidesPerColor, createBitSets, otherElement, sideGraph, UNCOLORED, type SideGraph } from './side-graph';

/** An element's colors are kept as a 16-bit set. */
const MOST_COLORS = 16;
const MOST_VIOLATIONS = 10;

/** Why a coloring would let two threads write to one element: up to ten sentences, and none if it is safe. */
export function findViolations(
  mesh: Mesh | SideGraph,
  colors: Uint8Array,
  { maxColors = MOST_COLORS }: { maxColors?: number } = {},
): string[] {
  const { elements, left, right } = 'elements' in mesh ? mesh : sideGraph(mesh);
  if (colors.length !== left.length) return [`There are ${colors.length} colors for ${left.length} sides.`];
  const highest = Math.min(maxColors, MOST_COLORS);
  const used = createBitSets(elements, countSidesPerColor(colors).length);
  const violations: string[] = [];
  for (let side = 0; side < left.length && violations.length < MOST_VIOLATIONS; side++) {
    const color = colors[side];
    const first = left[side];
    const second = otherElement(first, right[side]);
    const last = second === -1 ? first : second;
    const bit = 1 << (color - 1);
    if (color === UNCOLORED || color > highest) {
      violations.push(`Side ${side} has color ${color}, but colors run from 1 to ${highest}.`);
    } else if (first >= elements || last >= elements || last < 0) {
      violations.push(`Side ${side} joins elements ${first} and ${second}, but there are only ${elements}.`);
    } else {
      if ((used[first] | used[last]) & bit) {
        violations.push(
          `Side ${side} is a second side of color ${color} on element ${used[first] & bit ? first : last}.`,
        );
      }
      used[first] |= bit;
      used[last] |= bit;
    }
  }
  return violations;
}

export function assertValidColoring(mesh: Mesh | SideGraph, colors: Uint8Array): void {
  const [violation] = findViolations(mesh, colors);
  if (violation) throw new InputError(`The coloring is not valid. ${violation}`);
}
