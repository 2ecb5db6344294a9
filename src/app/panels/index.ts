import {
  ChartLine,
  FilePen,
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
  Waypoints,
  Zap,
} from 'lucide-react';
import type { ComponentType } from 'react';
import type { PanelName } from '../state/store';

export interface Panel {
  readonly title: string;
  /** One line on what it is for. */
  readonly help: string;
  readonly icon: LucideIcon;
  /** Whether it works with the picture. A phone gives the picture's room to one that does not. */
  readonly usesPicture: boolean;
  readonly load: () => Promise<{ default: ComponentType }>;
}

const panel =
  (usesPicture: boolean) =>
  (title: string, icon: LucideIcon, help: string, load: Panel['load']): Panel => ({
    title,
    icon,
    help,
    load,
    usesPicture,
  });
const [withPicture, standalone] = [panel(true), panel(false)];

/** Each loads when it is first opened. */
export const PANELS: Readonly<Record<PanelName, Panel>> = {
  race: withPicture(
    'Race',
    Zap,
    'See what goes wrong when two sides write one element at once.',
    () => import('./race/RacePanel'),
  ),
  walk: withPicture(
    'Algorithm',
    Footprints,
    "Play the paper's coloring algorithm on this mesh, move by move.",
    () => import('./walk/WalkPanel'),
  ),
  warp: withPicture(
    'Addresses',
    Rows3,
    'See where elements lie in memory, and what one warp touches.',
    () => import('./warp/WarpPanel'),
  ),
  lab: standalone(
    'Compare',
    Timer,
    'Time colorings, orders and strategies on this device.',
    () => import('./lab/LabPanel'),
  ),
  memory: standalone(
    'Memory',
    MemoryStick,
    'See how much GPU memory coloring saves.',
    () => import('./memory/MemoryPanel'),
  ),
  refine: withPicture(
    'Refine',
    Paintbrush,
    'Paint refinement in six colors, or watch the mesh follow the shocks.',
    () => import('./refine/RefinePanel'),
  ),
  quads: withPicture(
    'Quads',
    Grid2x2,
    'Delete one color to turn triangles into quadrilaterals.',
    () => import('./quads/QuadsPanel'),
  ),
  points: withPicture(
    'Color for points',
    Waypoints,
    'Color the edges for a solver that keeps its values at the points.',
    () => import('./points/PointsPanel'),
  ),
  tables: standalone(
    'Paper',
    Table2,
    "Rebuild the paper's coloring tables and plots from live runs.",
    () => import('./tables/TablesPanel'),
  ),
  plots: withPicture(
    'Plots',
    ChartLine,
    'Follow the error, the forces and the residual of the flow.',
    () => import('./plots/PlotsPanel'),
  ),
  line: withPicture('Line', Ruler, 'Draw a line through the flow and plot along it.', () => import('./line/LinePanel')),
  case: withPicture(
    'Edit this case',
    FilePen,
    'Change its parameters, its bodies or its file.',
    () => import('./case/CasePanel'),
  ),
  gallery: standalone('Gallery', Images, 'Choose a flow by its picture.', () => import('./gallery/GalleryPanel')),
  tour: withPicture(
    'Tour',
    GraduationCap,
    "The paper's story in two minutes, on the live app.",
    () => import('./tour/Tour'),
  ),
};

/** The tabs, by what the user wants. The gallery, the tour, the case and the points have controls elsewhere. */
export const PANEL_GROUPS: readonly { readonly title: string; readonly panels: readonly PanelName[] }[] = [
  { title: 'Measure', panels: ['lab', 'memory', 'tables'] },
  { title: 'Learn', panels: ['race', 'walk', 'warp', 'quads'] },
  { title: 'Study flow', panels: ['plots', 'line', 'refine'] },
];
