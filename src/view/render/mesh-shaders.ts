import { dot, float, max, mix, smoothstep, step, vec2, vec3, vec4 } from 'three/tsl';
import { NO_EDGE, STYLE_COUNT } from '../pictures/marks';
import type { Inks } from './inks';
import type { Shaders } from './layer';
import type { Projection } from './projection';
import { distancesAlong, screenTriangle, type ScreenTriangle } from './screen-triangle';
import {
  component,
  gather,
  perFace,
  perTriangle,
  perVertex,
  weigh2,
  weigh3,
  type Float,
  type Three,
  type Vec2,
  type Vec3,
  type Vec4,
} from './shader-parts';
import type { TexelArray } from './texel-array';

export interface MeshVariant {
  readonly shape: 'planar' | 'surface' | 'tets';
  /** `none` leaves the flow to show through. `marks` and `index` name what is shaded. */
  readonly fill: 'plain' | 'none' | 'marks' | 'index';
  readonly lines: 'none' | 'edges' | 'graph';
  readonly hanging: boolean;
  readonly patterns: boolean;
}

export interface MeshInputs {
  readonly geometry: TexelArray;
  readonly marks: TexelArray;
  readonly projection: Projection;
  readonly inks: Inks;
  /** A mark's last byte, or an element's index, times x plus y is a fraction of the color bar. */
  readonly shadeMap: Vec2;
  /** Dashes fade in on triangles between these sizes. */
  readonly patternSizes: Vec2;
}

/** Lines give way to their mean color between these sizes, in device pixels, before they can form a moiré. */
const BLURRED_SIZE = 1.6;
const CRISP_SIZE = 4.2;
/** How much of a line shows in the gaps of its pattern, so that the mesh still reads as one. */
const GAP_OPACITY = 0.16;

/** What the shaders of one variant share. `weights`, `half` and `distances` belong to the fragment shader. */
interface Context extends MeshInputs {
  readonly variant: MeshVariant;
  readonly triangle: ScreenTriangle;
  /** Per face: the styles of its first half, then of its second. */
  readonly styles: readonly [Vec3, Vec3];
  readonly shade: Float;
  /** Per face: 1 where the pixel is in its second half. */
  readonly half: Vec3;
  /** Per face: the distance to it. */
  readonly distances: Vec3;
  readonly halfWidth: Float;
  /** From 0 on triangles too small for lines to 1 on those that are large enough. */
  readonly crispness: Float;
}

function createContext(inputs: MeshInputs, variant: MeshVariant): Context {
  const triangle = screenTriangle(inputs.geometry, inputs.projection, variant.shape === 'planar');
  const bytes = inputs.marks.load(triangle.index).mul(255).round();
  const second = bytes.xyz.div(STYLE_COUNT).floor();
  const weights = perVertex(triangle.weights);
  const [share, least, greatest] = variant.fill === 'plain' ? [0.05, 0.5, 1.3] : [0.03, 0.4, 1.1];
  const ratio = inputs.projection.pixelRatio;
  return {
    ...inputs,
    variant,
    triangle,
    styles: [bytes.xyz.sub(second.mul(STYLE_COUNT)), second],
    shade: bytes.w,
    half: step(weights, weights.yzx),
    distances: perVertex(triangle.weights.zxy.mul(triangle.altitudes)),
    halfWidth: triangle.size.mul(share).clamp(float(least).div(ratio.sqrt()), greatest),
    crispness: smoothstep(BLURRED_SIZE, CRISP_SIZE, triangle.size.mul(ratio)),
  };
}

/** The share of a pixel that lies within `halfWidth` of lines at these distances. */
function coverLines({ projection }: Context, distances: Vec3, halfWidths: Vec3): Vec3 {
  const ratio = projection.pixelRatio;
  return halfWidths.sub(distances).mul(ratio).add(0.5).min(halfWidths.mul(ratio).mul(2)).saturate();
}

const greatestOf = (vector: Vec3): Float => max(vector.x, max(vector.y, vector.z));

/** The share of a pixel, so far along a line, that a style's dashes cover. */
function coverDashes({ inks, projection }: Context, style: Float, along: Float, unit: Float): Float {
  const dash = inks.dash(style);
  const folded = along.div(unit.mul(dash.x)).add(0.5).fract().sub(0.5).abs().mul(dash.x);
  const inside = max(dash.y.sub(folded), dash.w.sub(folded.sub(dash.z).abs()));
  return inside.mul(unit).mul(projection.pixelRatio).add(0.5).saturate();
}

const patternStrength = ({ patternSizes, triangle }: Context): Float =>
  perTriangle(smoothstep(patternSizes.x, patternSizes.y, triangle.size));

/** How much of the strongest of three lines is left at this pixel by its pattern. */
function dashOpacity(context: Context, cover: Vec3, along: Vec3): Float {
  const { styles, half, halfWidth, variant } = context;
  const first = step(cover.y, cover.x).mul(step(cover.z, cover.x));
  const second = first.oneMinus().mul(step(cover.z, cover.y));
  const strongest = vec3(first, second, first.add(second).oneMinus());
  const firstStyles = perTriangle(styles[0]);
  const shown = variant.hanging ? firstStyles.add(perTriangle(styles[1].sub(styles[0])).mul(half)) : firstStyles;
  const unit = perTriangle(halfWidth.mul(2).max(1.5));
  const dashes = coverDashes(context, dot(shown, strongest), dot(along, strongest), unit);
  return mix(1, mix(GAP_OPACITY, 1, dashes), patternStrength(context));
}

/** Per face, for the vertex shader: its color and half its width. A boundary line has no neighbor to draw half of it. */
function faceStrokes({ inks, triangle, halfWidth, variant }: Context, styles: Vec3): Three<Vec4> {
  return perFace((face) => {
    const stroke = inks.stroke(component(styles, face));
    const rim = variant.lines === 'graph' ? float(0) : component(triangle.rims, face);
    return vec4(stroke.rgb, mix(stroke.w, stroke.w.max(1).mul(2), rim).mul(halfWidth));
  });
}

/** Three lines in their faces' colors, as a color and an opacity. */
function coloredLines(context: Context, distances: Vec3, along: Vec3): Vec4 {
  const { variant, styles, half, crispness, triangle, projection } = context;
  const first = faceStrokes(context, styles[0]);
  const second = faceStrokes(context, styles[1]);
  const strokes = perFace((face): Vec4 => {
    const stroke = perTriangle(first[face]);
    return variant.hanging ? mix(stroke, perTriangle(second[face]), component(half, face)) : stroke;
  });
  const cover = coverLines(context, distances, vec3(strokes[0].w, strokes[1].w, strokes[2].w));
  const blend = (lines: Three<Vec4>, weights: Vec3): Vec3 =>
    weigh3([lines[0].rgb, lines[1].rgb, lines[2].rgb], weights).div(dot(weights, vec3(1)).max(1e-6));
  const color = blend(strokes, cover);
  const opacity = variant.patterns ? greatestOf(cover).mul(dashOpacity(context, cover, along)) : greatestOf(cover);
  if (variant.fill !== 'plain') {
    // Over a color map, lines fade out well before they would hide it.
    const strength = smoothstep(1.5, 13, triangle.size.mul(projection.pixelRatio.sqrt())).mul(0.92);
    return vec4(color, opacity.mul(perTriangle(strength)));
  }
  const mean = blend(first, vec3(first[0].w, first[1].w, first[2].w));
  const blur = perTriangle(vec4(mean, crispness));
  return mix(vec4(blur.rgb, 0.55), vec4(mix(blur.rgb, color, step(1e-3, opacity)), opacity), blur.w);
}

const paintOver = (below: Vec4, above: Vec4): Vec4 => {
  const under = below.w.mul(above.w.oneMinus());
  const opacity = above.w.add(under);
  return vec4(above.rgb.mul(above.w).add(below.rgb.mul(under)).div(opacity.max(1e-6)), opacity);
};

/** Thin lines of one color on every face that is a side. */
function plainLines(context: Context, color: Vec3, opacity: number): Vec4 {
  const { distances, halfWidth, styles, crispness } = context;
  const halfWidths = step(styles[0], vec3(NO_EDGE - 0.5)).mul(halfWidth.mul(0.6).max(0.4));
  const cover = greatestOf(coverLines(context, distances, perTriangle(halfWidths)));
  return vec4(color, cover.mul(perTriangle(crispness.mul(opacity))));
}

/** A node at each element's center, and a link from it to the middle of each of its sides. */
function graphLines(context: Context): Vec4 {
  const { triangle, styles, half, halfWidth, inks, projection, crispness, variant } = context;
  const { corners } = triangle;
  const isQuad = step(NO_EDGE - 0.5, styles[0].z);
  const center = weigh2(corners, mix(vec3(1 / 3), vec3(0.5, 0, 0.5), isQuad));
  const offset = perVertex(triangle.pixel.sub(center));
  const hangs = styles[0].sub(styles[1]).abs().min(1);
  const arms = perFace((face): Vec2 => {
    const [from, to] = [corners[face], corners[(face + 1) % 3]];
    const toward = (share: Float): Vec2 => {
      const arm = mix(from, to, share).sub(center);
      return arm.div(arm.length().max(1e-9));
    };
    if (!variant.hanging) return perTriangle(toward(float(0.5)));
    const shift = component(hangs, face).mul(0.25);
    const both = perTriangle(vec4(toward(shift.negate().add(0.5)), toward(shift.add(0.5))));
    return mix(both.xy, both.zw, component(half, face));
  });
  const along = gather((face) => dot(offset, arms[face]).max(0));
  const distances = gather((face) => offset.sub(arms[face].mul(component(along, face))).length());
  const node = perTriangle(vec2(halfWidth.mul(2.6), crispness));
  const nodeCover = node.x.sub(offset.length()).mul(projection.pixelRatio).add(0.5).saturate().mul(node.y);
  const links = paintOver(plainLines(context, inks.faint, 0.8), coloredLines(context, distances, along));
  return paintOver(links, vec4(inks.ink, nodeCover));
}

/** A tetrahedron's side is a whole face: it is filled with its color, and hatched with its pattern. */
function tetFace(context: Context): Vec3 {
  const { inks, styles, triangle, variant } = context;
  const color = perTriangle(mix(inks.stroke(styles[0].x).rgb, vec3(1), 0.12));
  if (variant.lines !== 'edges') return inks.surface;
  if (!variant.patterns) return color;
  const dashes = coverDashes(context, perTriangle(styles[0].x), perVertex(distancesAlong(triangle).x), float(1.6));
  return mix(color, vec3(1), dashes.oneMinus().mul(patternStrength(context)).mul(0.32));
}

function fillColor(context: Context): Vec3 {
  const { variant, inks, shade, shadeMap, triangle } = context;
  const blank = variant.shape === 'planar' ? inks.paper : inks.surface;
  const mapped = (value: Float): Vec3 => inks.mapColor(value.mul(shadeMap.x).add(shadeMap.y));
  if (variant.fill === 'index') return perTriangle(mapped(triangle.element));
  if (variant.fill === 'marks') return perTriangle(mix(blank, mapped(shade), shade.min(1)));
  return variant.shape === 'tets' ? tetFace(context) : blank;
}

function linesOf(context: Context): Vec4 | undefined {
  const { variant, inks, distances, triangle } = context;
  if (variant.lines === 'none') return undefined;
  if (variant.shape === 'tets') return plainLines(context, variant.lines === 'graph' ? inks.faint : vec3(0.08), 0.8);
  if (variant.lines === 'graph') return graphLines(context);
  return coloredLines(context, distances, perVertex(distancesAlong(triangle)));
}

/** Edges are shaded from each pixel's distance to its triangle's faces: any width, smooth, and with no more geometry. */
export function meshShaders(inputs: MeshInputs, variant: MeshVariant): Shaders {
  const context = createContext(inputs, variant);
  const { clip: vertex, light } = context.triangle;
  const lines = linesOf(context);
  if (variant.fill === 'none' && lines) return { vertex, fragment: lines, blends: true };
  const fill = fillColor(context);
  const color = lines ? mix(fill, lines.rgb, lines.w) : fill;
  if (variant.shape === 'planar') return { vertex, fragment: vec4(color, 1), blends: false };
  return { vertex, fragment: vec4(color.mul(perTriangle(light)), 1), blends: false, depth: 'write' };
}
