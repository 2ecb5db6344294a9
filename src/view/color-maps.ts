import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';

export const COLOR_MAPS = ['viridis', 'inferno', 'magma', 'plasma', 'cividis', 'turbo', 'blue-red', 'gray'] as const;
export type ColorMapName = (typeof COLOR_MAPS)[number];

/** Red, green and blue in sRGB, from 0 to 255. */
export type Rgb = readonly [red: number, green: number, blue: number];

const INTERPOLATORS: Record<ColorMapName, (fraction: number) => string> = {
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  magma: interpolateMagma,
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
  'blue-red': (fraction) => interpolateRdBu(1 - fraction),
  gray: interpolateGreys,
};

/** Reads `#rrggbb` or `rgb(r, g, b)`. */
export function parseColor(color: string): Rgb {
  const isHex = color.startsWith('#');
  const parts = color.match(isHex ? /[\da-f]{2}/gi : /\d+/g) ?? [];
  const [red, green, blue] = parts.map((part) => parseInt(part, isHex ? 16 : 10));
  return [red, green, blue];
}

/** A color bar and the picture interpolate between the same stops, so they agree. */
export const STOP_COUNT = 65;

/** Evenly spaced CSS colors from the low end of a map to its high end. `curve` bends the way between the ends. */
export function colorMapStops(name: ColorMapName, curve = (fraction: number): number => fraction): string[] {
  return Array.from({ length: STOP_COUNT }, (_, stop) => INTERPOLATORS[name](curve(stop / (STOP_COUNT - 1))));
}
