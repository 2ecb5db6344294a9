import { dot, float, max, mix, smoothstep, step, vec3, vec4 } from 'three/tsl';
import { NO_EDGE } from '../pictures/marks';
import type { MeshContext } from './mesh-context';
import { distancesAlong } from './screen-triangle';
import {
  component,
  gather,
  greatestOf,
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

/** How much of a line shows in the gaps of its pattern, so that the mesh still reads as one. */
const GAP_OPACITY = 0.16;
/** The unit of a pattern, in pixels: a share of the side's length, within limits. */
const DASH_UNIT = { share: 0.04, least: 1.5, most: 2.6 };
/** How much of a fine mesh its lines would cover. */
const BLURRED_OPACITY = 0.55;
/** Over a color map a line is brighter and has a dark rim, so that it shows on any color. */
const OVER_COLORS = { rimWidth: 0.6, rimOpacity: 0.4, opacity: 0.92 };

/** The share of a pixel that lies within lines at these distances. */
function coverLines({ projection }: MeshContext, distances: Vec3, halfWidths: Vec3): Vec3 {
  const ratio = projection.pixelRatio;
  return halfWidths.sub(distances).mul(ratio).add(0.5).min(halfWidths.mul(ratio).mul(2)).saturate();
}

/** The share of a pixel, so far along a line, that a style's dashes cover. */
export function coverDashes({ inks, projection }: MeshContext, style: Float, along: Float, unit: Float): Float {
  const dash = inks.dash(style);
  const folded = along.div(unit.mul(dash.x)).add(0.5).fract().sub(0.5).abs().mul(dash.x);
  const inside = max(dash.y.sub(folded), dash.w.sub(folded.sub(dash.z).abs()));
  return inside.mul(unit).mul(projection.pixelRatio).add(0.5).saturate();
}

/** What its pattern leaves of the strongest of three lines. It depends on the side alone, so both elements agree. */
function dashOpacity(context: MeshContext, cover: Vec3, alongs: Vec3): Float {
  const { vertex, pixel, variant, patternLengths, patternStrength } = context;
  const first = step(cover.y, cover.x).mul(step(cover.z, cover.x));
  const second = first.oneMinus().mul(step(cover.z, cover.y));
  const strongest = vec3(first, second, first.add(second).oneMinus());
  let [length, along] = [dot(perTriangle(vertex.lengths), strongest), dot(alongs, strongest)];
  if (variant.hanging && variant.lines === 'edges') {
    const hangs = dot(pixel.hangs, strongest);
    along = along.abs().sub(length.mul(hangs).mul(0.25));
    length = length.div(hangs.add(1));
  }
  const unit = length.mul(DASH_UNIT.share).clamp(DASH_UNIT.least, DASH_UNIT.most);
  const dashes = coverDashes(context, dot(pixel.styles, strongest), along, unit);
  return mix(
    1,
    mix(GAP_OPACITY, 1, dashes),
    smoothstep(patternLengths.x, patternLengths.y, length).mul(patternStrength),
  );
}

/** Per face: its color and half its width. A boundary side has no neighbor to draw half of it, and is never hidden. */
function faceStrokes({ inks, variant }: MeshContext, styles: Vec3, rims: Vec3, halfWidth: Float): Three<Vec4> {
  return perFace((face) => {
    const { rgb, w: weight } = inks.stroke(component(styles, face));
    const shown = variant.lines === 'graph' ? weight : mix(weight, weight.max(0.5).mul(2), component(rims, face));
    return vec4(rgb, shown.mul(halfWidth));
  });
}

const widthsOf = (strokes: Three<Vec4>): Vec3 => gather((face) => strokes[face].w);
const blend = ([a, b, c]: Three<Vec4>, weights: Vec3): Vec3 =>
  weigh3([a.rgb, b.rgb, c.rgb], weights).div(dot(weights, vec3(1)).max(1e-6));

/** Both are a color and an opacity. */
function paintOver(below: Vec4, above: Vec4): Vec4 {
  const under = below.w.mul(above.w.oneMinus());
  const opacity = above.w.add(under);
  return vec4(above.rgb.mul(above.w).add(below.rgb.mul(under)).div(opacity.max(1e-6)), opacity);
}

/** Three lines in their faces' colors. Too fine to see, they give way to their mean color. */
function coloredLines(context: MeshContext, distances: Vec3, alongs: Vec3): Vec4 {
  const { variant, vertex, pixel } = context;
  const wholeStrokes = faceStrokes(context, vertex.styles, vertex.rims, vertex.halfWidth);
  const strokes = variant.hanging
    ? faceStrokes(context, pixel.styles, perTriangle(vertex.rims), pixel.halfWidth)
    : perFace((face) => perTriangle(wholeStrokes[face]));
  const widths = widthsOf(strokes);
  const cover = coverLines(context, distances, widths);
  const color = blend(strokes, cover);
  const opacity = variant.patterns ? greatestOf(cover).mul(dashOpacity(context, cover, alongs)) : greatestOf(cover);
  if (variant.fill === 'plain') {
    const mean = perTriangle(blend(wholeStrokes, widthsOf(wholeStrokes)));
    const blurred = vec4(mean, pixel.crispness.oneMinus().mul(BLURRED_OPACITY));
    return paintOver(blurred, vec4(color, opacity.mul(pixel.crispness)));
  }
  const rimCover = coverLines(context, distances, widths.add(widths.sign().mul(OVER_COLORS.rimWidth)));
  const rim = vec4(0, 0, 0, greatestOf(rimCover).mul(pixel.presence.mul(pixel.presence)).mul(OVER_COLORS.rimOpacity));
  const line = paintOver(rim, vec4(color, opacity));
  return vec4(line.rgb, line.w.mul(pixel.presence).mul(OVER_COLORS.opacity));
}

/** Edges are shaded from each pixel's distance to its triangle's faces: any width, smooth, and no more geometry. */
export const edgeLines = (context: MeshContext): Vec4 =>
  coloredLines(context, context.pixel.distances, perVertex(distancesAlong(context.vertex)));

/** Thin lines of one color on every face that is a side. */
export function plainLines(context: MeshContext, color: Vec3): Vec4 {
  const { distances, halfWidth, styles, presence } = context.pixel;
  const halfWidths = step(styles, vec3(NO_EDGE - 0.5)).mul(halfWidth.mul(0.55).max(0.35));
  return vec4(
    color,
    greatestOf(coverLines(context, distances, halfWidths))
      .mul(presence)
      .mul(0.8),
  );
}

/** A node at each element's center, and a link from it to the middle of each of its sides. */
export function graphLines(context: MeshContext): Vec4 {
  const { vertex, pixel, inks, projection, variant } = context;
  const isQuad = step(NO_EDGE - 0.5, vertex.styles.z);
  const center = weigh2(vertex.corners, mix(vec3(1 / 3), vec3(0.5, 0, 0.5), isQuad));
  const offset = perVertex(vertex.pixel.sub(center));
  const arms = perFace((face): Vec2 => {
    const toward = (share: Float): Vec2 => {
      const arm = mix(vertex.corners[face], vertex.corners[(face + 1) % 3], share).sub(center);
      return arm.div(arm.length().max(1e-9));
    };
    if (!variant.hanging) return perTriangle(toward(float(0.5)));
    const shift = component(vertex.styleSteps, face).abs().min(1).mul(0.25);
    const both = perTriangle(vec4(toward(shift.negate().add(0.5)), toward(shift.add(0.5))));
    return mix(both.xy, both.zw, component(pixel.halves, face));
  });
  const alongs = gather((face) => dot(offset, arms[face]).max(0));
  const distances = gather((face) => offset.sub(arms[face].mul(component(alongs, face))).length());
  const node = pixel.halfWidth.mul(2.6).sub(offset.length()).mul(projection.pixelRatio).add(0.5).saturate();
  const links = paintOver(plainLines(context, inks.faint), coloredLines(context, distances, alongs));
  return paintOver(links, vec4(inks.ink, node.mul(pixel.presence)));
}
