import { fileError } from './limits';
import { extensionOf } from './names';
import type { GraphWriter, Reader, Writer } from './reader';

export interface ReadFormat {
  readonly title: string;
  readonly extensions: readonly string[];
  /** Matches the start of a file in this format. */
  readonly signature?: RegExp;
  readonly load: () => Promise<{ read: Reader }>;
}

export interface WriteFormat {
  readonly title: string;
  readonly extension: string;
  readonly keepsCurves?: boolean;
  readonly load: () => Promise<{ write: Writer; writeGraph?: GraphWriter }>;
}

/** Surer signatures come first. */
// prettier-ignore
export const READ_FORMATS: readonly ReadFormat[] = [
  { title: 'Gmsh', extensions: ['.msh', '.msh2', '.msh4', '.gmsh'], signature: /^[ \t]*\$(MeshFormat|NOD)\s/m, load: () => import('./read/gmsh') },
  { title: 'legacy VTK', extensions: ['.vtk'], signature: /^[ \t]*#[ \t]*vtk[ \t]+DataFile/im, load: () => import('./read/vtk/legacy') },
  { title: 'VTU', extensions: ['.vtu'], signature: /<VTKFile\s/, load: () => import('./read/vtk/vtu') },
  { title: 'Tait JSON', extensions: ['.json'], signature: /^\s*\{\s*"/, load: () => import('./read/json') },
  { title: 'SU2', extensions: ['.su2'], signature: /^[ \t]*(NDIME|NZONE)[ \t]*=/im, load: () => import('./read/su2') },
  { title: 'Gambit', extensions: ['.neu'], signature: /CONTROL[ \t]+INFO|GAMBIT[ \t]+NEUTRAL/, load: () => import('./read/gambit') },
  { title: 'Medit', extensions: ['.mesh'], signature: /^[ \t]*MeshVersionFormatted\s/im, load: () => import('./read/medit') },
  { title: 'Abaqus', extensions: ['.inp'], signature: /^[ \t]*\*(heading|node|part)\b/im, load: () => import('./read/abaqus') },
  { title: 'UNV', extensions: ['.unv'], signature: /^[ \t]*-1[ \t]*\n(?:[ \t]*(?:#.*)?\n){0,4}[ \t]*(?:151|164|781|24\d\d)\s/m, load: () => import('./read/unv') },
  { title: 'PLY', extensions: ['.ply'], signature: /^[ \t]*ply[ \t]*$/im, load: () => import('./read/ply') },
  { title: 'OFF', extensions: ['.off'], signature: /^[ \t]*(ST)?C?N?4?n?OFF[\s\d]/m, load: () => import('./read/off') },
  { title: 'STL', extensions: ['.stl'], signature: /^[ \t]*facet[ \t]+normal\s/im, load: () => import('./read/stl') },
  { title: 'OBJ', extensions: ['.obj'], signature: /^[ \t]*v[ \t]+[-+.\d]/m, load: () => import('./read/obj') },
  { title: 'Triangle', extensions: ['.node', '.ele', '.poly', '.edge', '.face'], load: () => import('./read/triangle') },
  { title: 'airfoil', extensions: ['.dat'], signature: /(?:[\r\n]+[ \t]*[-+]?[01]?\.[-+\dDE]+[ \t,;]+[-+]?\d?\.[-+\dDE]+[ \t]*){5}/i, load: () => import('./read/airfoil') },
];

export const WRITE_FORMATS: readonly WriteFormat[] = [
  { title: 'Tait JSON', extension: '.json', load: () => import('./write/json') },
  { title: 'Gmsh', extension: '.msh', keepsCurves: true, load: () => import('./write/gmsh') },
  { title: 'SU2', extension: '.su2', load: () => import('./write/su2') },
  { title: 'VTU', extension: '.vtu', keepsCurves: true, load: () => import('./write/vtu') },
  { title: 'CSV of sides', extension: '.csv', load: () => import('./write/csv') },
  { title: 'SVG figure', extension: '.svg', load: () => import('./write/svg') },
  { title: 'NumPy arrays', extension: '.npz', keepsCurves: true, load: () => import('./write/npz') },
];

/** The format that a name asks for. Call it before long work, to refuse a bad name early. */
export function checkWritableName(fileName: string): WriteFormat {
  const format = WRITE_FORMATS.find(({ extension }) => extension === extensionOf(fileName));
  if (format) return format;
  const extensions = WRITE_FORMATS.map(({ extension }) => extension).join(', ');
  throw fileError(fileName, `the extension must be one of ${extensions}, with or without .gz after it.`);
}
