import {
  ChartLine,
  Footprints,
  Grid2x2,
  GraduationCap,
  Images,
  type LucideIcon,
  MemoryStick,
  Paintbrush,
  Rows3,
  Ruler,
  Table2,
  Timer,
  Zap,
} from 'lucide-react';
import type { ComponentType } from 'react';

export interface Panel {
  readonly title: string;
  /** One line on what it is for. */
  readonly help: string;
  readonly icon: LucideIcon;
  /** The page frames a `dock` panel. An `overlay` places itself. */
  readonly placement: 'dock' | 'overlay';
  readonly load: () => Promise<{ default: ComponentType }>;
}

const dock = (title: string, icon: LucideIcon, help: string, load: Panel['load']): Panel => ({
  title,
  icon,
  help,
  load,
  placement: 'dock',
});

/** In the order of the paper's story. Each loads when it is first opened. */
export const PANELS = {
  race: dock(
    'Race',
    Zap,
    'See what goes wrong when two sides write one element at once.',
    () => import('./race/RacePanel'),
  ),
  walk: dock(
    'Algorithm',
    Footprints,
    "Play the paper's coloring algorithm on this mesh, move by move.",
    () => import('./walk/WalkPanel'),
  ),
  warp: dock(
    'Addresses',
    Rows3,
    'See where elements lie in memory, and what one warp touches.',
    () => import('./warp/WarpPanel'),
  ),
  lab: dock(
    'Timing lab',
    Timer,
    'Time colorings, orders and strategies on this device.',
    () => import('./lab/LabPanel'),
  ),
  memory: dock('Memory', MemoryStick, 'See how much GPU memory coloring saves.', () => import('./memory/MemoryPanel')),
  refine: dock(
    'Refine',
    Paintbrush,
    'Paint refinement in six colors, or watch the mesh follow the shocks.',
    () => import('./refine/RefinePanel'),
  ),
  quads: dock(
    'Quads',
    Grid2x2,
    'Delete one color to turn triangles into quadrilaterals.',
    () => import('./quads/QuadsPanel'),
  ),
  tables: dock(
    'Paper',
    Table2,
    "Rebuild the paper's coloring tables and plots from live runs.",
    () => import('./tables/TablesPanel'),
  ),
  plots: dock(
    'Plots',
    ChartLine,
    'Follow the error, the forces and the residual of the flow.',
    () => import('./plots/PlotsPanel'),
  ),
  line: dock('Line', Ruler, 'Draw a line through the flow and plot along it.', () => import('./line/LinePanel')),
  gallery: dock('Gallery', Images, 'Choose a flow by its picture.', () => import('./gallery/GalleryPanel')),
  tour: {
    title: 'Tour',
    icon: GraduationCap,
    help: "The paper's story in two minutes, on the live app.",
    placement: 'overlay',
    load: () => import('./tour/Tour'),
  },
} satisfies Record<string, Panel>;

export type PanelName = keyof typeof PANELS;
export const PANEL_NAMES = Object.keys(PANELS) as readonly PanelName[];
