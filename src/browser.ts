// The library, less the calls that need a file path. docs/library.md describes each of these.
export { CaseError } from './cases/errors';
export { createMesh, generateMesh, orderMesh, readGraph, readMesh, RunFailure, solve } from './engine/library';
export { colorElements, colorSides, groupByColor, validateColoring } from './engine/plain-sides';
export { InputError } from './mesh/errors';

export type { Coloring } from './coloring/color';
export type { ColoredMesh } from './coloring/colored-mesh';
export type { ElementColoring } from './coloring/elements';
export type { GraphColoring } from './coloring/graph/color';
export type { ColoredGraph } from './coloring/graph/order';
export type { BoundaryFigures, WallFigures } from './dg/analysis/boundaries';
export type { Flow, Progress } from './dg/flow';
export type { MeshSource, PlainMesh } from './engine/library';
export type { Line, LinePoint } from './engine/lines';
export type { ColorOptions, PlainGraph, Sides } from './engine/plain-sides';
export type { Settings } from './engine/settings';
export type { Simulation, Summary } from './engine/simulate';
export type { SolveOptions } from './engine/solve';
export type { Sources } from './mesh/formats/sources';
export type { Graph } from './mesh/graph';
export type { Mesh } from './mesh/mesh';
