import { uniform } from 'three/tsl';
import { Vector2 } from 'three/webgpu';
import type { Run } from '../pictures/visibility';
import type { Range, ViewOptions } from '../view-api';
import type { Inks } from './inks';
import { Layer } from './layer';
import { meshShaders, type MeshVariant } from './mesh-shaders';
import { Projection } from './projection';
import type { TexelArray } from './texel-array';

/** The sizes of triangle, in pixels, over which dashes fade in. */
const PATTERN_SIZES = { auto: [38, 50], on: [3, 8] } as const;

export interface MeshLook extends Omit<MeshVariant, 'lines' | 'patterns'> {
  /** The bytes of a mark, or the indices, at the two ends of the color bar. */
  readonly shadeRange: Range;
  /** No side is longer than this many pixels. */
  readonly longestSide: number;
}

/** Elements and their colored sides, from textures that its owner fills. */
export class MeshLayer {
  readonly layer: Layer<MeshVariant>;
  readonly projection = new Projection();
  private readonly shadeMap = uniform(new Vector2());
  private readonly patternSizes = uniform(new Vector2());

  constructor({ geometry, marks }: Readonly<Record<'geometry' | 'marks', TexelArray>>, inks: Inks) {
    const { projection, shadeMap, patternSizes } = this;
    this.layer = new Layer((variant) =>
      meshShaders({ geometry, marks, projection, inks, shadeMap, patternSizes }, variant),
    );
  }

  show({ shape, fill, hanging, shadeRange, longestSide }: MeshLook, options: ViewOptions, runs: readonly Run[]): void {
    const [low, high] = shadeRange;
    const gain = high > low ? 1 / (high - low) : 0;
    this.shadeMap.value.set(gain, -low * gain);
    const sizes = options.patterns === 'off' ? ([Infinity, Infinity] as const) : PATTERN_SIZES[options.patterns];
    const patterns = longestSide > sizes[0];
    if (patterns) this.patternSizes.value.set(sizes[0], sizes[1]);
    const lines = options.graph ? 'graph' : options.showMesh || fill === 'plain' ? 'edges' : 'none';
    if (lines === 'none' && fill === 'none') return;
    this.layer.show({ shape, fill, lines, hanging, patterns }, runs);
  }
}
