import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const CACHE = join('.cache', 'gmsh');

/** Element counts of the meshes in Giuliani and Krivodonova's tables. `tet-10B` is ten times their tetrahedral B. */
const ELEMENTS = {
  'triangle-A': 9_752,
  'triangle-B': 39_502,
  'triangle-C': 157_190,
  'triangle-D': 627_326,
  'triangle-E': 2_514_546,
  'quad-A': 4_373,
  'quad-B': 17_556,
  'quad-C': 70_255,
  'tet-B': 48_879,
  'tet-10B': 488_790,
};

export type GmshMeshName = keyof typeof ELEMENTS;
export const GMSH_MESHES = Object.keys(ELEMENTS) as GmshMeshName[];

const RECTANGLE_AREA = 4;
/** Gmsh fills a cube of side h with about this many tetrahedra of size h. */
const TETS_PER_CUBE = 4.6;

function geometry(name: GmshMeshName): string {
  const elements = ELEMENTS[name];
  if (name.startsWith('tet')) return shape('Box(1) = {0, 0, 0, 1, 1, 1};', Math.cbrt(TETS_PER_CUBE / elements));
  const rectangle = 'Rectangle(1) = {0, 0, 0, 4, 1};';
  const area = RECTANGLE_AREA / elements;
  if (name.startsWith('quad'))
    return shape(`${rectangle}\nRecombine Surface{1};`, Math.sqrt((2 * area) / Math.sqrt(3)));
  return shape(rectangle, Math.sqrt((4 * area) / Math.sqrt(3)));
}

function shape(body: string, size: number): string {
  return `SetFactory("OpenCASCADE");\n${body}\nMesh.MeshSizeMin = ${size};\nMesh.MeshSizeMax = ${size};\n`;
}

/** The path of an ASCII Gmsh 4.1 mesh made with Gmsh's default algorithms. The first call runs `gmsh`. */
export function gmshMesh(name: GmshMeshName): string {
  const path = join(CACHE, `${name}.msh`);
  if (existsSync(path)) return path;
  mkdirSync(CACHE, { recursive: true });
  const script = join(CACHE, `${name}.geo`);
  const unfinished = join(CACHE, `${name}.${process.pid}.msh`);
  writeFileSync(script, geometry(name));
  console.error(`Meshing ${name} with Gmsh, once; the largest takes minutes.`);
  const dimension = name.startsWith('tet') ? '-3' : '-2';
  execFileSync('gmsh', [dimension, script, '-format', 'msh41', '-v', '2', '-o', unfinished], { stdio: 'inherit' });
  renameSync(unfinished, path);
  return path;
}
