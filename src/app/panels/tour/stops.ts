import { ORDER_LABELS } from '../../../coloring/options';
import { applySettings, startRun } from '../../session/actions';
import { requestCompare } from '../../state/actions';
import { showSlowMotion } from '../../state/slow-motion';
import type { PanelName } from '../../state/store';

interface Trial {
  readonly label: string;
  readonly help: string;
  readonly act: () => unknown;
  readonly needsPlane?: boolean;
}

export interface Stop {
  readonly title: string;
  readonly text: string;
  readonly panel?: PanelName;
  /** The `data-tour` of the control to point out. */
  readonly anchor?: string;
  /** Whether it speaks of the edges, which must then be in the picture. */
  readonly showsMesh?: boolean;
  readonly trials?: readonly Trial[];
}

export const STOPS: readonly Stop[] = [
  {
    title: 'The race',
    text: 'A GPU gives each side of the mesh a thread, which adds a flux to its two elements. If two threads write one element at once, an update is lost. The panel lets them try, on your own device.',
    panel: 'race',
  },
  {
    title: 'The colors',
    text: 'Color the sides so that no element has a color twice, and launch one color at a time: no race, no locks, no buffer. Taking the first free color needs up to five on triangles. Three are enough.',
    anchor: 'colors',
    showsMesh: true,
    trials: [
      {
        label: 'Slow motion',
        help: 'Watch the colors take their turns, on a planar mesh.',
        act: () => showSlowMotion(true),
        needsPlane: true,
      },
      {
        label: 'First free color',
        help: 'Color the mesh greedily.',
        act: () => applySettings({ method: 'greedy', adapt: 0 }),
      },
      {
        label: 'Fewest colors',
        help: 'Color the mesh with the fewest colors.',
        act: () => applySettings({ method: 'minimal' }),
      },
    ],
  },
  {
    title: 'Finding three',
    text: 'The paper colors greedily with just three, and leaves the sides that do not fit as conflicts. Each conflict then walks, swapping colors, until it finds a free one. Press Play, or jump ahead to the next phase and the next loop.',
    panel: 'walk',
  },
  {
    title: 'The reordering',
    text: 'Threads that read neighboring addresses share one trip to memory. The colors tell how to renumber elements and sides so that they do. Change the order, and watch the addresses line up.',
    panel: 'warp',
    anchor: 'order',
    trials: (['none', 'reorder', 'locality'] as const).map((order) => ({
      label: ORDER_LABELS[order],
      help: 'Put the mesh in this order.',
      act: () => applySettings({ order }),
    })),
  },
  {
    title: 'The timings',
    text: "On the paper's GTX 580, three colors and reordering saved 22% of the time. Your device may say otherwise, so measure it.",
    panel: 'lab',
    anchor: 'compare',
    trials: [{ label: 'Time them', help: "Repeat the paper's experiment here.", act: requestCompare }],
  },
  {
    title: 'Your turn',
    text: 'All this serves a real flow solver. Start this flow, pick another from the gallery, or drop a mesh of your own on the page. It never leaves your machine.',
    panel: 'gallery',
    anchor: 'run',
    trials: [{ label: 'Start the flow', help: 'March the current case in time.', act: () => startRun() }],
  },
];
