import type { Scheme } from '../../dg/solver';
import type { PreparedMesh } from '../../engine/prepare';
import type { PreparedProblem } from '../../engine/problem';
import type { Settings } from '../../engine/settings';
import { useApp } from '../store';

/** The mesh and the problem in force. It holds bulk data, so it stays out of the store and out of props. */
export interface Scene {
  readonly settings: Settings;
  readonly name: string;
  readonly prepared: PreparedMesh;
  readonly solvable?: PreparedProblem & { readonly scheme: Scheme };
  /** Why this mesh can be colored but not solved. */
  readonly unsolvable?: string;
}

let scene: Scene | undefined;

export const currentScene = (): Scene | undefined => scene;

export function publishScene(next: Scene): void {
  scene = next;
  useApp.setState((state) => ({ sceneVersion: state.sceneVersion + 1 }));
}

export function useScene(): Scene | undefined {
  useApp((state) => state.sceneVersion);
  return scene;
}
