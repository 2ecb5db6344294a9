import { texture, uniform, uniformArray, vec2 } from 'three/tsl';
import { DataTexture, LinearFilter, Vector3, Vector4 } from 'three/webgpu';
import { edgeStyle } from '../../mesh/palette';
import { parseColor, STOP_COUNT } from '../color-maps';
import { NO_EDGE, STYLE_COUNT } from '../pictures/marks';
import { THEMES } from '../themes';
import type { ViewOptions } from '../view-api';
import type { Float, Vec3, Vec4 } from './shader-parts';

type UnitColor = [red: number, green: number, blue: number];

const unitColor = (color: string): UnitColor => {
  const [red, green, blue] = parseColor(color);
  return [red / 255, green / 255, blue / 255];
};

/** Every pattern mirrors about the middle of its first dash, so both elements of a side draw it alike. */
function foldDashes(dash: readonly number[]): [period: number, halfDash: number, dotAt: number, halfDot: number] {
  if (dash.length === 0) return [1, 100, 0, 0];
  const [first, gap, dot = 0] = dash;
  const period = dash.reduce((sum, length) => sum + length);
  return [period, first / 2, dot > 0 ? first / 2 + gap + dot / 2 : 0, dot / 2];
}

/** Over a color map, dark colors are lifted toward one brightness, or only the bright ones would show. */
function brightened(color: UnitColor): UnitColor {
  const shortfall = Math.max(0.72 - (0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2]), 0);
  const gain = Math.min(1 + shortfall, 1 / Math.max(...color));
  const lift = (channel: number): number => 1 - (1 - gain * channel) * (1 - 0.75 * shortfall);
  return [lift(color[0]), lift(color[1]), lift(color[2])];
}

const FAINT_WEIGHT = 0.55;
const ISOLATED_WEIGHT = 1.4;

/** The colors that all layers share. They are sRGB values and reach the canvas unchanged. */
export class Inks {
  readonly paper = uniform(new Vector3());
  readonly surface = uniform(new Vector3());
  readonly ink = uniform(new Vector3());
  readonly faint = uniform(new Vector3());
  readonly background = uniform(new Vector3());
  private readonly strokes = Array.from({ length: STYLE_COUNT }, () => new Vector4());
  private readonly dashes = Array.from({ length: STYLE_COUNT }, () => new Vector4());
  private readonly strokeTable = uniformArray<'vec4'>(this.strokes, 'vec4');
  private readonly dashTable = uniformArray<'vec4'>(this.dashes, 'vec4');
  private readonly stopBytes = new Uint8Array(4 * STOP_COUNT);
  private readonly colorMap = new DataTexture(this.stopBytes, STOP_COUNT, 1);
  private stops?: readonly string[];

  constructor() {
    Object.assign(this.colorMap, { minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true });
  }

  /** A style's color, and its width as a multiple of the usual one. */
  stroke(style: Float): Vec4 {
    return this.strokeTable.element(style.toInt());
  }

  /** A style's pattern, folded, in line widths. */
  dash(style: Float): Vec4 {
    return this.dashTable.element(style.toInt());
  }

  /** The color bar's color at a fraction of its length. */
  mapColor(fraction: Float): Vec3 {
    const place = fraction.mul(1 - 1 / STOP_COUNT).add(0.5 / STOP_COUNT);
    return texture(this.colorMap, vec2(place, 0.5), 0).rgb;
  }

  /** `stops` are those of the color map on show, if there is one. */
  update({ theme, isolate, hide }: ViewOptions, stops: readonly string[] | undefined): void {
    const colors = THEMES[theme];
    for (const name of ['paper', 'surface', 'ink', 'faint', 'background'] as const) {
      this[name].value.set(...unitColor(colors[name]));
    }
    for (let style = 0; style < STYLE_COUNT; style++) {
      const isFaint = style === 0 || (isolate > 0 && style !== isolate);
      const isHidden = style === NO_EDGE || (hide > 0 && style === hide);
      const { hex, dash } = isFaint ? { hex: colors.faint, dash: [] } : edgeStyle(style);
      const weight = isFaint ? FAINT_WEIGHT : style === isolate ? ISOLATED_WEIGHT : 1;
      this.strokes[style].set(
        ...(stops && !isFaint ? brightened(unitColor(hex)) : unitColor(hex)),
        isHidden ? 0 : weight,
      );
      this.dashes[style].set(...foldDashes(dash));
    }
    if (!stops || stops === this.stops) return;
    this.stops = stops;
    stops.forEach((stop, at) => this.stopBytes.set(parseColor(stop), 4 * at));
    this.colorMap.needsUpdate = true;
  }

  dispose(): void {
    this.colorMap.dispose();
  }
}
