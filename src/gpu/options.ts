/** The ways to keep two sides from writing one element at once. */
export const SURFACES = ['colored', 'buffer', 'atomic', 'element'] as const;
export type Surface = (typeof SURFACES)[number];

/** `planar` keeps one array per mode. `blocked` keeps an element's modes together. */
export const LAYOUTS = ['blocked', 'planar'] as const;
export type Layout = (typeof LAYOUTS)[number];

export interface GpuOptions {
  readonly surface: Surface;
  readonly layout: Layout;
}
