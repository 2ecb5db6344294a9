import { DEFAULT_GAS, type Gas } from '../dg/euler';
import type { Mesh } from '../mesh/mesh';
import type { ColorMapName } from './color-maps';
import type { MeshPicture } from './pictures/mesh-picture';
import type { Cut, Range, WorldPoint } from './pictures/space';

export const FIELDS = ['density', 'pressure', 'temperature', 'mach', 'speed', 'vorticity', 'schlieren'] as const;
export type Field = (typeof FIELDS)[number];

export const FIELD_LABELS: Record<Field, string> = {
  density: 'Density',
  pressure: 'Pressure',
  temperature: 'Temperature',
  mach: 'Mach number',
  speed: 'Speed',
  vorticity: 'Vorticity',
  schlieren: 'Schlieren |∇ρ|',
};

export type Theme = 'light' | 'dark';

/** Pixels at the rim of the view that the page covers. Fitting keeps the mesh clear of them. */
export interface Insets {
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly left: number;
}

export interface ViewOptions {
  readonly theme: Theme;
  readonly showMesh: boolean;
  readonly showFlow: boolean;
  /** Whether a mesh that fits twice is drawn above its flow, with one camera, instead of over it. */
  readonly stack: boolean;
  /** Dashes that tell the colors apart. `auto` shows them once sides are long enough on screen to read them. */
  readonly patterns: 'auto' | 'on' | 'off';
  /** The one color to show, with the others faint, or 0 for all. */
  readonly isolate: number;
  /** A color whose interior sides are not drawn, or 0. */
  readonly hide: number;
  /** Draws the connectivity graph: a node per element and a link per side. */
  readonly graph: boolean;
  readonly cut: Cut;
  /** On tetrahedra: the share of the color bar at which to draw an isosurface, or 0 for none. */
  readonly isosurface: number;
  readonly field: Field;
  readonly gas: Gas;
  /** `auto` takes the map that suits the field. */
  readonly colorMap: ColorMapName | 'auto';
  readonly range: Range | 'auto';
  /** How many contour lines are spread over the range. */
  readonly contours: number;
  /** `tool` reports drags as `drag` events. Two fingers, and the middle and right buttons, still move the camera. */
  readonly drag: 'camera' | 'tool';
  readonly insets: Insets;
}

export const DEFAULT_VIEW_OPTIONS: ViewOptions = {
  theme: 'light',
  showMesh: true,
  showFlow: true,
  stack: false,
  patterns: 'auto',
  isolate: 0,
  hide: 0,
  graph: false,
  cut: { axis: 'z', position: 0.6 },
  isosurface: 0,
  field: 'density',
  gas: DEFAULT_GAS,
  colorMap: 'auto',
  range: 'auto',
  contours: 0,
  drag: 'camera',
  insets: { top: 16, right: 16, bottom: 16, left: 16 },
};

/** A parallel projection. Lengths are in the mesh's units. */
export interface CameraState {
  /** The point at the center of the view. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** The length that spans the view from left to right. */
  readonly width: number;
  /** Degrees about the y axis, then about the screen's horizontal. Both are 0 for a planar mesh. */
  readonly yaw: number;
  readonly pitch: number;
}

/** A rectangle of the plane. */
export type Box = readonly [minX: number, minY: number, maxX: number, maxY: number];

/** CSS pixels from the viewer's top left corner. */
export type ScreenPoint = readonly [x: number, y: number];

/** A strip across the view that holds one copy of the picture, in CSS pixels. */
export interface Band {
  readonly top: number;
  readonly height: number;
}

export interface MeshScene {
  readonly mesh: Mesh;
  /** Per side: its color from 1, or 0 while it has none. */
  readonly colors: Uint8Array;
  /** `buildMeshPicture(mesh, colors)` from a worker. Without it the viewer builds one, and blocks while it does. */
  readonly picture?: MeshPicture;
  /** Per element of a refined mesh: its level. */
  readonly levels?: Uint8Array;
}

/** Fills elements by a number each, in place of the flow. */
export interface Shading {
  /** Per element; NaN leaves one blank. `index` is the place in memory. Only the two names serve a GPU-adapted mesh. */
  readonly values: ArrayLike<number> | 'index' | 'level';
  readonly label: string;
  /** By default, from the least value to the greatest. */
  readonly range?: Range;
  readonly colorMap?: ColorMapName;
}

/** Marks that keep their size on screen however small the elements are. */
export interface Highlight {
  /** Drawn as thick lines. */
  readonly sides?: ArrayLike<number>;
  /** The same, each given by its two points in turn. */
  readonly edges?: ArrayLike<number>;
  /** Outlined. */
  readonly elements?: ArrayLike<number>;
  /** `#rrggbb`. Without it each side has its own color, and elements have the theme's ink. */
  readonly color?: string;
  /** In CSS pixels; 5 by default. */
  readonly width?: number;
}

/** What a color bar must show. */
export interface ColorScale {
  readonly label: string;
  readonly range: Range;
  /** Evenly spaced CSS colors from low to high, for a gradient. */
  readonly stops: readonly string[];
}

export interface Hit {
  readonly element: number;
  /** The element's side nearest to the pointer; on tetrahedra, the face under it. */
  readonly side: number;
  readonly point: WorldPoint;
}

export interface PointerPlace {
  readonly screen: ScreenPoint;
  readonly world: WorldPoint;
}

export interface ViewerEvents {
  /** `user` is false when the change came from `fit`, `setCamera` or a change of size or bands. */
  camera: { readonly camera: CameraState; readonly user: boolean };
  /** The color bar changed, or there is none now. */
  scale: ColorScale | undefined;
  /** A frame has finished, at this cost in script and GPU time. */
  frame: { readonly milliseconds: number };
  /** The pointer moved or tapped, or left the view. */
  hover: PointerPlace | undefined;
  click: PointerPlace;
  drag: PointerPlace & { readonly phase: 'start' | 'move' | 'end'; readonly shiftKey: boolean };
}

export interface CaptureOptions {
  /** In pixels, up to MAX_CAPTURE_SIZE. The picture shows at least what the view does. */
  readonly width: number;
  readonly height: number;
  /** Whether a strip below the picture holds the edge colors and the color bar; true by default. */
  readonly legend?: boolean;
  /** A line of text for that strip. A video asks for it at each frame. */
  readonly caption?: () => string;
}

export const MAX_CAPTURE_SIZE = 8192;

export interface Recording {
  /** The file's extension, without the dot. */
  readonly extension: 'webm' | 'mp4';
  stop(): Promise<Blob>;
}

/** For the page's list of shortcuts. They work while the view has the focus. */
export const VIEW_SHORTCUTS: readonly { readonly keys: string; readonly action: string }[] = [
  { keys: 'Arrows', action: 'Pan, or orbit a 3D mesh' },
  { keys: 'Shift + arrows', action: 'Pan a 3D mesh' },
  { keys: '+ / −', action: 'Zoom in or out' },
  { keys: '0', action: 'Fit the view' },
  { keys: 'Enter', action: 'Inspect, or use the tool, at the center of the view' },
];
