import { countElements, NO_ELEMENT } from '../../../mesh/mesh';
import type { Surface } from '../../../solver/options';
import type { MeshScene } from '../../../view/view-api';
import { formatCount } from '../../ui/format';

/** One launch of a Runge–Kutta stage. */
export interface Launch {
  /** The colors of the sides whose fluxes it finds. */
  readonly finds: readonly number[];
  /** The colors whose fluxes it adds to their elements. */
  readonly feeds: readonly number[];
  readonly updates: boolean;
  readonly text: string;
}

/** Of the whole mesh. */
export interface Census {
  readonly elements: number;
  /** Per color, from 1 at index 0. */
  readonly sides: readonly number[];
  /** The same: how many elements have a side of that color. */
  readonly fed: readonly number[];
}

export function takeCensus({ mesh, colors }: MeshScene, colorCount: number): Census {
  const [sides, fed] = [0, 0].map(() => Array<number>(colorCount).fill(0));
  colors.forEach((color, side) => {
    sides[color - 1]++;
    fed[color - 1] += mesh.right[side] === NO_ELEMENT ? 1 : 2;
  });
  return { elements: countElements(mesh), sides, fed };
}

function launchOfColor({ elements, sides, fed }: Census, color: number): Launch {
  const [count, share] = [sides[color - 1], (100 * fed[color - 1]) / elements];
  const percent =
    share < 1 ? 'under 1%' : share > 99 ? 'over 99%' : `${share < 50 ? 'only ' : ''}${Math.round(share)}%`;
  const reach =
    share === 100
      ? 'Every element is fed once, so none can race.'
      : `They feed ${percent} of the elements, and the rest wait.`;
  const text =
    count === 0
      ? `No side has color ${color} at present, so this launch has nothing to do.`
      : `The ${formatCount(count)} sides of color ${color} add their fluxes, all at once. ${reach}`;
  return { finds: [color], feeds: [color], updates: false, text };
}

/** The launches of a stage under this strategy, in the solver's order. */
export function listLaunches(surface: Surface, census: Census): Launch[] {
  const all = census.sides.map((_, at) => at + 1);
  const byColor = all.map((color) => launchOfColor(census, color));
  const launch = (finds: number[], feeds: number[], updates: boolean, text: string): Launch => ({
    finds,
    feeds,
    updates,
    text,
  });
  const update = launch(
    [],
    [],
    true,
    'Each element has all of its fluxes now, and updates its flow. Then the next stage begins.',
  );
  const lastTwo = all.slice(-2);
  switch (surface) {
    case 'colored':
      return [...byColor, update];
    case 'fused':
      return [
        ...byColor.slice(0, -2),
        launch(lastTwo, lastTwo, true, 'The last two colors and the update share one launch.'),
      ];
    case 'atomic':
      return [
        launch(all, all, false, 'All sides add their fluxes at once, and take turns by atomics where they meet.'),
        update,
      ];
    case 'buffer':
      return [
        launch(all, [], false, 'All sides find their fluxes at once, and leave them in a buffer.'),
        launch([], all, true, 'Each element gathers its fluxes from the buffer, and updates its flow.'),
      ];
    default:
      return [
        launch(all, all, true, 'This strategy finds the fluxes of all sides, and updates the elements, in one launch.'),
      ];
  }
}
