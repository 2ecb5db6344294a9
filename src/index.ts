// The library for Node: the browser's, with calls that also take paths in place of those of the same name.
export * from './browser';
export { generateMesh, readGraph, readMesh, solve, writeFlow, writeMesh } from './node/library';

export type { SolveOptions } from './node/solve';
