import { float, int, varying, vec3, vertexIndex } from 'three/tsl';
import type { Node } from 'three/webgpu';

export type Float = Node<'float'>;
export type Vec2 = Node<'vec2'>;
export type Vec3 = Node<'vec3'>;
export type Vec4 = Node<'vec4'>;
export type Three<T> = readonly [T, T, T];

export const perFace = <T>(make: (face: number) => T): Three<T> => [make(0), make(1), make(2)];
export const gather = (make: (face: number) => Float): Vec3 => vec3(...perFace(make));
export const component = (vector: Vec3, at: number): Float => [vector.x, vector.y, vector.z][at];
export const greatestOf = (vector: Vec3): Float => vector.x.max(vector.y).max(vector.z);

/** Computed once per vertex, and the same for all of a triangle's pixels. */
export const perTriangle = <Type extends string>(node: Node<Type>): Node<Type> =>
  varying(node).setInterpolation('flat', 'either') as unknown as Node<Type>;

/** Computed once per vertex, and interpolated. */
export const perVertex = <Type extends string>(node: Node<Type>): Node<Type> => varying(node) as unknown as Node<Type>;

/** Layers have no vertex buffers: vertex 3t + c is corner c of triangle t. `weights` is 1 at c and 0 elsewhere. */
export function currentCorner(): { triangle: Node<'int'>; weights: Vec3 } {
  const triangle = int(vertexIndex).div(3);
  const corner = float(int(vertexIndex).sub(triangle.mul(3)));
  return { triangle, weights: vec3(0, 1, 2).sub(corner).abs().oneMinus().max(0) };
}

export const weigh2 = ([a, b, c]: Three<Vec2>, weights: Vec3): Vec2 =>
  a.mul(weights.x).add(b.mul(weights.y)).add(c.mul(weights.z));
export const weigh3 = ([a, b, c]: Three<Vec3>, weights: Vec3): Vec3 =>
  a.mul(weights.x).add(b.mul(weights.y)).add(c.mul(weights.z));

export const cross2 = (a: Vec2, b: Vec2): Float => a.x.mul(b.y).sub(a.y.mul(b.x));
