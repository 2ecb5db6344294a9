import type { ColorMapName } from '../view/color-maps';
import { DEFAULT_VIEW_OPTIONS, type CameraState, type Cut, type Field, type Range } from '../view/view-api';

export const LAYERS = ['mesh', 'flow', 'both'] as const;
export const SHADES = ['none', 'memory', 'level'] as const;

/** How the picture looks. None of it changes the flow. */
export interface ViewSettings {
  /** `auto` opens on the colored mesh, and shows the flow once it moves. */
  readonly show: (typeof LAYERS)[number] | 'auto';
  /** `auto` is the case's own. */
  readonly field: Field | 'auto';
  readonly colorMap: ColorMapName | 'auto';
  readonly range: Range | 'auto';
  readonly contours: number;
  readonly shade: (typeof SHADES)[number];
  readonly patterns: 'auto' | 'on' | 'off';
  readonly graph: boolean;
  /** The one edge color to show, or 0 for all. */
  readonly isolate: number;
  readonly cut: Cut;
  /** Whether a run that would be over in a blink is slowed enough to watch. */
  readonly paced: boolean;
  /** Absent until the user moves it. */
  readonly camera?: CameraState;
}

export const DEFAULT_VIEW: ViewSettings = {
  show: 'auto',
  field: 'auto',
  colorMap: 'auto',
  range: 'auto',
  contours: 0,
  shade: 'none',
  patterns: 'auto',
  graph: false,
  isolate: 0,
  cut: DEFAULT_VIEW_OPTIONS.cut,
  paced: true,
};
