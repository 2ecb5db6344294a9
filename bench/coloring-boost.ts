import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { SideGraph } from '../src/coloring/side-graph';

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
export function timeBoost(graph: SideGraph): { seconds: number; colors: number } {
  const numbers = [graph.elements];
  graph.right.forEach((right, side) => right >= 0 && numbers.push(graph.left[side], right));
  const output = execFileSync(DRIVER, { input: new Int32Array(numbers), encoding: 'utf8' });
  const [seconds, colors] = output.split(' ').map(Number);
  return { seconds, colors };
}
