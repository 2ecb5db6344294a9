import type { Scheme } from '../../dg/scheme';
import type { PreparedMesh } from '../../engine/prepare';
import type { PreparedProblem } from '../../engine/problem';
import type { Settings } from '../../engine/settings';
import { boxAround } from '../../mesh/boundary';
import { listBoundarySides } from '../../mesh/geometry';
import type { Keys } from './request';
import { useApp } from './store';
import type { ViewSettings } from './view-settings';

/** The mesh and the problem in force. It holds bulk data, so it stays out of the store and out of props. */
export interface Scene {
  readonly settings: Settings;
  readonly keys: Keys;
  readonly name: string;
  readonly prepared: PreparedMesh;
  readonly solvable?: PreparedProblem & { readonly scheme: Scheme };
  /** Why this mesh can be colored but not solved. */
  readonly unsolvable?: string;
}

/** With the count, since a later release may mesh the same settings otherwise. */
export const paintingKey = ({ keys, prepared }: Scene): string => `${keys.mesh} ${prepared.statistics.elements}`;

const WIDE_RATIO = 2.9;

let scene: Scene | undefined;

export const currentScene = (): Scene | undefined => scene;

/** The view changes in the same stroke, where the old one does not suit the new scene. */
export function publishScene(next: Scene, viewPatch: Partial<ViewSettings>): void {
  scene = next;
  const { mesh } = next.prepared.source;
  const { minX, minY, maxX, maxY } = boxAround(mesh, listBoundarySides(mesh));
  useApp.setState(({ sceneVersion, view }) => ({
    sceneVersion: sceneVersion + 1,
    isWide: mesh.planar && maxX - minX > WIDE_RATIO * (maxY - minY),
    view: { ...view, ...viewPatch },
  }));
}

export function useScene(): Scene | undefined {
  useApp((state) => state.sceneVersion);
  return scene;
}
