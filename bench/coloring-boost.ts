import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { countElements, type Mesh } from '../src/mesh/mesh';

const DRIVER = join('.cache', 'coloring-boost');

/** Needs g++ and libboost-graph-dev. Without them, the compiler's complaint shows and this returns false. */
export function buildBoostDriver(): boolean {
  try {
    const flags = ['-O3', '-march=native', '-DNDEBUG', '-DBOOST_ALLOW_DEPRECATED_HEADERS'];
    execFileSync('g++', [...flags, join('bench', 'coloring-boost.cpp'), '-o', DRIVER], { stdio: 'inherit' });
    return true;
  } catch {
    return false;
  }
}

/** Boost is spared the boundary sides, and the time to build its graph is not counted. */
export function timeBoost(mesh: Mesh): { seconds: number; colors: number } {
  const numbers = [countElements(mesh)];
  mesh.right.forEach((right, side) => right >= 0 && numbers.push(mesh.left[side], right));
  const output = execFileSync(DRIVER, { input: new Int32Array(numbers), encoding: 'utf8' });
  const [seconds, colors] = output.split(' ').map(Number);
  return { seconds, colors };
}
