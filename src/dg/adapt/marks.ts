import { COARSEN, KEEP, REFINE } from '../../coloring/refinement/balance';
import type { Forest } from '../../coloring/refinement/forest';
import { NO_ELEMENT } from '../../mesh/mesh';
import { countModes } from '../basis';
import { internalEnergy, type Gas } from '../euler';
import { relativeJump } from '../limiting';
import type { Scheme } from '../scheme';
import { KEEP_JUMP, MARGIN_RINGS, REFINE_JUMP } from './policy';

/** Gives the jump between two elements' means, as shaders/adapt/indicate.wesl does. It serves the start, before there is a solver. */
function createIndicator(modes: Float64Array, stride: number, { gamma }: Gas): (a: number, b: number) => number {
  const count = modes.length / stride;
  const [heats, sounds, us, vs] = Array.from({ length: 4 }, () => new Float64Array(count));
  for (let element = 0, at = 0; element < count; element++, at += stride) {
    heats[element] = internalEnergy(modes[at], modes[at + 1], modes[at + 2], modes[at + 3]);
    sounds[element] = Math.sqrt((gamma * (gamma - 1) * heats[element]) / modes[at]);
    us[element] = modes[at + 1] / modes[at];
    vs[element] = modes[at + 2] / modes[at];
  }
  return (a, b) =>
    Math.max(
      relativeJump(modes[stride * a], modes[stride * b]),
      relativeJump(heats[a], heats[b]) / gamma,
      Math.sqrt((us[a] - us[b]) ** 2 + (vs[a] - vs[b]) ** 2) / (sounds[a] + sounds[b]),
    );
}

/** Per element: the level that the jumps to its neighbors ask for. */
function askForLevels({ mesh, levels }: Forest, modes: Float64Array, scheme: Scheme, gas: Gas): Uint8Array {
  const jumpBetween = createIndicator(modes, 4 * countModes(scheme.degree), gas);
  const wanted = new Uint8Array(levels.length);
  for (let side = 0; side < mesh.left.length; side++) {
    const left = mesh.left[side];
    const right = mesh.right[side];
    if (right === NO_ELEMENT) continue;
    const jump = jumpBetween(left, right);
    if (jump <= KEEP_JUMP) continue;
    const more = jump > REFINE_JUMP ? 1 : 0;
    wanted[left] = Math.max(wanted[left], Math.min(levels[left] + more, scheme.adapt));
    wanted[right] = Math.max(wanted[right], Math.min(levels[right] + more, scheme.adapt));
  }
  return wanted;
}

function widenByOneRing({ mesh }: Forest, wanted: Uint8Array): Uint8Array {
  const widened = wanted.slice();
  for (let side = 0; side < mesh.left.length; side++) {
    const left = mesh.left[side];
    const right = mesh.right[side];
    if (right === NO_ELEMENT) continue;
    if (wanted[right] > widened[left]) widened[left] = wanted[right];
    if (wanted[left] > widened[right]) widened[right] = wanted[left];
  }
  return widened;
}

/** Marks the elements at and near shocks, contacts and shear layers for refinement, and those far from any for coarsening. */
export function markElements(
  forest: Forest,
  modes: Float64Array,
  scheme: Scheme,
  gas: Gas,
  mayCoarsen: boolean,
): Int8Array {
  let wanted = askForLevels(forest, modes, scheme, gas);
  for (let ring = 0; ring < MARGIN_RINGS; ring++) wanted = widenByOneRing(forest, wanted);
  const marks = new Int8Array(wanted.length).fill(KEEP);
  for (let element = 0; element < marks.length; element++) {
    if (wanted[element] > forest.levels[element]) marks[element] = REFINE;
    else if (wanted[element] < forest.levels[element] && mayCoarsen) marks[element] = COARSEN;
  }
  return marks;
}
