import { hasBinaryStlSize, type MeshFile } from './bytes/decode';
import { fileError } from './limits';
import { READ_FORMATS, type ReadFormat } from './list';
import { extensionOf } from './names';

const HEAD_BYTES = 16_384;

interface ForeignFormat {
  readonly what: string;
  readonly signature: RegExp;
  readonly extensions?: readonly string[];
  /** How to get a file that Tait reads. */
  readonly cure: string;
}

const byMeshio = (format: string): string => `Convert it with "meshio convert --input-format ${format} FILE mesh.vtu"`;

/** Files that share an extension with a format of ours, or that users are likely to try. */
// prettier-ignore
const FOREIGN: readonly ForeignFormat[] = [
  { what: 'a Git LFS pointer to a mesh', signature: /^version https:\/\/git-lfs/, cure: 'Fetch the mesh itself with "git lfs pull"' },
  { what: 'an OpenFOAM file', signature: /\bFoamFile\s/, extensions: ['.foam'], cure: 'Run foamToVTK in the case, and open the internal.vtu that it writes' },
  { what: 'an ANSYS Fluent mesh', signature: /^\s*\(\d+\s/, extensions: ['.cas'], cure: "Convert it with OpenFOAM's fluentMeshToFoam and then foamToVTK" },
  { what: 'an MFEM mesh', signature: /^MFEM (NC |NURBS |INLINE )?mesh/, cure: "Save it with MFEM's Mesh::PrintVTK" },
  { what: 'a CGNS, Exodus, MED or other HDF or NetCDF file', signature: /^.HDF\n|^.{4}ADF Database|^CDF/s, cure: 'Convert it with "meshio convert FILE mesh.vtu", or save it from Gmsh as .msh' },
  { what: 'a Tecplot file', signature: /^[ \t]*(VARIABLES[ \t]*=|ZONE[ \t].*=)/im, cure: byMeshio('tecplot') },
  { what: 'a Nastran deck', signature: /^(BEGIN BULK|CEND\b|GRID\*?[ \t,]+\d)/im, extensions: ['.bdf', '.nas'], cure: 'Name it mesh.bdf and convert it with "gmsh mesh.bdf -save -o mesh.msh"' },
  { what: 'an AVS UCD mesh', signature: /^\n?([ \t]*(#.*)?\n){0,200}[ \t]*(\d+[ \t]+){4}\d+[ \t]*\n/, extensions: ['.ucd', '.avs'], cure: byMeshio('avsucd') },
  { what: 'a HOHQMesh file', signature: /^\s*ISM(-V2|-MM)?[ \t]*\n|\\begin\{(CONTROL_INPUT|MODEL)\}|^\s*(\d+[ \t]+){2}\d+[ \t]*\n[ \t]*([-+.\dE]+[ \t]+){2}[-+.\dE]+[ \t]*\n/, cure: 'Run HOHQMesh with "mesh file format = ABAQUS", and open the .inp that it writes' },
];

const headOf = (bytes: Uint8Array): string =>
  new TextDecoder('latin1').decode(bytes.subarray(0, HEAD_BYTES)).replaceAll(/[\r\n]+/g, '\n');

/** The format of a bare graph, if the file holds one. An airfoil's outline may be a CSV too, but not of whole numbers. */
export function recognizeGraph({ name, bytes }: MeshFile): 'Matrix Market' | 'table' | undefined {
  const [head, extension] = [headOf(bytes), extensionOf(name)];
  if (/^[ \t]*%+[ \t]*MatrixMarket\s/im.test(head)) return 'Matrix Market';
  const isWhole = (rows: string): boolean => rows.split(/[\s,;]+/).every((cell) => Number.isInteger(Number(cell)));
  const isMesh = READ_FORMATS.some(({ title, signature }) => {
    const match = signature?.exec(head);
    return match && !(title === 'airfoil' && isWhole(match[0]));
  });
  if (isMesh) return undefined;
  return extension === '.mtx' ? 'Matrix Market' : ['.csv', '.tsv'].includes(extension) ? 'table' : undefined;
}

/** Content decides where it can, since extensions are shared, changed and lost. */
export function recognize({ name, bytes }: MeshFile): ReadFormat {
  const head = headOf(bytes);
  const extension = hasBinaryStlSize(bytes) ? '.stl' : extensionOf(name);
  const foreignName = FOREIGN.find(({ extensions }) => extensions?.includes(extension));
  // ParaView opens an OpenFOAM case by an empty file.
  if (bytes.length === 0 && extension !== '.foam') throw fileError(name, 'the file is empty.');
  const named = READ_FORMATS.find((format) => format.extensions.includes(extension));
  if (named && (hasBinaryStlSize(bytes) || (named.signature?.test(head) ?? true))) return named;
  const recognized = READ_FORMATS.find((format) => format.signature?.test(head));
  const foreign = FOREIGN.find(({ signature }) => signature.test(head)) ?? foreignName;
  // Any two columns of numbers look like an airfoil, so that guess yields to the others.
  if (recognized && !(recognized.title === 'airfoil' && (named || foreign))) return recognized;
  // An OFF file may leave out its keyword, and then starts with three counts, as HOHQMesh's do.
  if (named && (!foreign || (named.title === 'OFF' && foreign.what.includes('HOHQMesh')))) return named;
  if (foreign) throw fileError(name, `this is ${foreign.what}, which Tait does not read. ${foreign.cure}.`);
  if (recognizeGraph({ name, bytes })) {
    throw fileError(
      name,
      'this is not a mesh in a known format. If it is a bare graph, the command "tait color" can color it.',
    );
  }
  const titles = READ_FORMATS.map((format) => format.title).join(', ');
  throw fileError(name, `this is not a mesh in a known format. The formats are: ${titles}.`);
}
