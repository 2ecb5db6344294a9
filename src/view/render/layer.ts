import { BufferGeometry, DoubleSide, Mesh, NodeMaterial } from 'three/webgpu';
import type { Run } from '../pictures/visibility';
import type { Vec4 } from './shader-parts';

export interface Shaders {
  readonly vertex: Vec4;
  readonly fragment: Vec4;
  readonly blends: boolean;
  readonly depth?: 'test' | 'write';
}

/**
 * Triangles that a vertex shader makes from their index. Each variant gets shaders of its own, since a software
 * adapter runs both arms of every branch.
 */
export class Layer<Variant> {
  readonly object = new Mesh(new BufferGeometry(), [] as NodeMaterial[]);
  private readonly materials = new Map<string, NodeMaterial>();

  constructor(private readonly build: (variant: Variant) => Shaders) {
    this.object.frustumCulled = false;
    this.object.matrixAutoUpdate = false;
    this.hide();
  }

  get variantCount(): number {
    return this.materials.size;
  }

  show(variant: Variant, runs: readonly Run[]): void {
    const key = JSON.stringify(variant);
    const material = this.materials.get(key) ?? this.compile(variant);
    this.materials.set(key, material);
    this.object.material = [material];
    this.object.visible = true;
    this.object.geometry.clearGroups();
    for (const { start, end } of runs) if (end > start) this.object.geometry.addGroup(3 * start, 3 * (end - start));
  }

  hide(): void {
    this.object.visible = false;
  }

  dispose(): void {
    for (const material of this.materials.values()) material.dispose();
    this.object.geometry.dispose();
  }

  private compile(variant: Variant): NodeMaterial {
    const { vertex, fragment, blends, depth } = this.build(variant);
    return Object.assign(new NodeMaterial(), {
      vertexNode: vertex,
      fragmentNode: fragment,
      // Without this, three.js would build a transform of a position attribute that is not there.
      setupVertex: () => vertex,
      transparent: blends,
      depthTest: depth !== undefined,
      depthWrite: depth === 'write',
      side: DoubleSide,
      forceSinglePass: true,
      fog: false,
    });
  }
}
