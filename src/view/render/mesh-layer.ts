import { uniform } from 'three/tsl';
import { Vector2 } from 'three/webgpu';
import type { Run } from '../pictures/visibility';
import type { Range, ViewOptions } from '../view-api';
import type { Inks } from './inks';
import { Layer } from './layer';
import { CRISP_SIZES, type MeshVariant } from './mesh-context';
import { meshShaders } from './mesh-shaders';
import { Projection } from './projection';
import type { TexelArray } from './texel-array';

/** The lengths of side, in pixels, over which dashes fade in. */
const PATTERN_LENGTHS = { auto: [40, 52], on: [4, 10] } as const;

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
  private readonly patternLengths = uniform(new Vector2());

  constructor({ geometry, marks }: Readonly<Record<'geometry' | 'marks', TexelArray>>, inks: Inks) {
    const { projection, shadeMap, patternLengths } = this;
    this.layer = new Layer((variant) =>
      meshShaders({ geometry, marks, projection, inks, shadeMap, patternLengths }, variant),
    );
  }

  show({ shape, fill, hanging, shadeRange, longestSide }: MeshLook, options: ViewOptions, runs: readonly Run[]): void {
    const [low, high] = shadeRange;
    const gain = high > low ? 1 / (high - low) : 0;
    this.shadeMap.value.set(gain, -low * gain);
    const lengths = options.patterns === 'off' ? ([Infinity, Infinity] as const) : PATTERN_LENGTHS[options.patterns];
    const patterns = longestSide > lengths[0];
    if (patterns) this.patternLengths.value.set(lengths[0], lengths[1]);
    const isWanted = options.graph || options.showMesh || fill === 'plain';
    const isSeen = fill === 'plain' || longestSide * this.projection.pixelRatio.value > CRISP_SIZES[0];
    const lines = isWanted && isSeen ? (options.graph ? 'graph' : 'edges') : 'none';
    if (lines === 'none' && fill === 'none') return;
    this.layer.show({ shape, fill, lines, hanging, patterns }, runs);
  }
}
