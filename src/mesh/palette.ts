/** How the sides of one color are drawn. The dashes tell the colors apart in gray, and to every eye. */
export interface EdgeStyle {
  readonly name: string;
  /** sRGB as #rrggbb. */
  readonly hex: string;
  /** Lengths of dash, gap, dash, gap... in line widths; empty for a solid line. */
  readonly dash: readonly number[];
}

/**
 * The first three differ in lightness and from red to green, since thin lines hide a difference from blue to yellow.
 * They stay apart for color-blind readers, and all show on light and dark backgrounds. Color c is at index c − 1.
 */
export const EDGE_STYLES: readonly EdgeStyle[] = [
  { name: 'blue', hex: '#1a6ff0', dash: [] },
  { name: 'orange', hex: '#e69f00', dash: [4, 2] },
  { name: 'red', hex: '#d4144b', dash: [1, 1.5] },
  { name: 'teal', hex: '#10b596', dash: [4, 1.5, 1, 1.5] },
  { name: 'pink', hex: '#e08ae8', dash: [8, 2] },
  { name: 'olive', hex: '#4f7a00', dash: [2, 2] },
  { name: 'gray', hex: '#8c8c8c', dash: [4, 1.5, 1, 1.5, 1, 1.5] },
  { name: 'sky blue', hex: '#56b4e9', dash: [1, 4] },
  // Greedy coloring takes up to eleven on hexahedra.
  { name: 'violet', hex: '#8250df', dash: [6, 4] },
  { name: 'brown', hex: '#9c6b3c', dash: [8, 1.5, 1, 1.5] },
  { name: 'lime', hex: '#7cc43a', dash: [2, 4] },
];

/** The style of a color. Colors start at 1. */
export const edgeStyle = (color: number): EdgeStyle => EDGE_STYLES[(color - 1) % EDGE_STYLES.length];
