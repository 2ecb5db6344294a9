import { dot, float, mix, smoothstep, vec2, vec3, vec4 } from 'three/tsl';
import type { Shaders } from './layer';
import { createMeshContext, type MeshContext, type MeshInputs, type MeshVariant } from './mesh-context';
import { coverDashes, edgeLines, graphLines, plainLines } from './mesh-lines';
import { greatestOf, perTriangle, perVertex, type Float, type Vec3, type Vec4 } from './shader-parts';

/** Faces are paler than lines of their color, since the light darkens them, and paler still between hatches. */
const FACE_PALING = 0.14;
const HATCH = { unit: 1.8, paling: 0.34 };
/** Beside a cut the boundary is darker, so that a cavity stands out from the faces around it. */
const BOUNDARY_DIMMING = 0.42;
const TET_EDGE_GRAY = 0.08;

/** A tetrahedron's side is a whole face: it is filled with its color, and hatched with its pattern. */
function tetFace(context: MeshContext): Vec3 {
  const { inks, vertex, pixel, variant, patternLengths, patternStrength } = context;
  if (variant.lines === 'graph') return inks.surface;
  const color = perTriangle(mix(inks.stroke(vertex.styles.x).rgb, vec3(1), FACE_PALING));
  if (!variant.patterns) return color;
  const across = perVertex(dot(vertex.pixel, vec2(Math.SQRT1_2)));
  const gaps = coverDashes(context, pixel.styles.x, across, float(HATCH.unit)).oneMinus();
  const strength = smoothstep(patternLengths.x, patternLengths.y, greatestOf(vertex.lengths).mul(0.6));
  return mix(color, vec3(1), gaps.mul(perTriangle(strength.mul(patternStrength).mul(HATCH.paling))));
}

function fillColor(context: MeshContext): Vec3 {
  const { variant, inks, shadeMap, vertex } = context;
  const blank = variant.shape === 'planar' ? inks.paper : inks.surface;
  const mapped = (value: Float): Vec3 => inks.mapColor(value.mul(shadeMap.x).add(shadeMap.y));
  if (variant.fill === 'index') return perTriangle(mapped(vertex.element));
  if (variant.fill === 'marks') return perTriangle(mix(blank, mapped(vertex.shade), vertex.shade.min(1)));
  return variant.shape === 'tets' ? tetFace(context) : blank;
}

function linesOf(context: MeshContext): Vec4 | undefined {
  const { shape, lines } = context.variant;
  if (lines === 'none') return undefined;
  if (shape === 'tets') return plainLines(context, lines === 'graph' ? context.inks.faint : vec3(TET_EDGE_GRAY));
  return lines === 'graph' ? graphLines(context) : edgeLines(context);
}

export function meshShaders(inputs: MeshInputs, variant: MeshVariant): Shaders {
  const context = createMeshContext(inputs, variant);
  const vertex = context.vertex.clip;
  const lines = linesOf(context);
  if (variant.fill === 'none' && lines) return { vertex, fragment: lines, blends: true };
  const fill = fillColor(context);
  const color = lines ? mix(fill, lines.rgb, lines.w) : fill;
  if (variant.shape === 'planar') return { vertex, fragment: vec4(color, 1), blends: false };
  const { light } = context.pixel;
  const shown =
    variant.shape === 'tets' ? light.mul(perTriangle(context.vertex.rims.x.mul(BOUNDARY_DIMMING).oneMinus())) : light;
  return { vertex, fragment: vec4(color.mul(shown), 1), blends: false, depth: 'write' };
}
