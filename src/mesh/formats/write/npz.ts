import { Zip, ZipPassThrough } from 'fflate';
import { countSides, type Mesh, pointsPerSide, sidePoint } from '../../mesh';
import { joinChunks } from '../chunks';
import type { GraphWriter, Writer } from '../reader';
import type { Sources } from '../sources';
import { listMarkedSides, nameAllSides } from './fields';

// NumPy's own account is the documentation of numpy.lib.format. An .npz is a zip of .npy files.

const VERSION = 1;
const MAGIC = Uint8Array.of(0x93, ...new TextEncoder().encode('NUMPY'), 1, 0);
const ALIGNMENT = 64;
/** A fixed date, so that the same mesh gives the same bytes. */
const MODIFIED = new Date(2000, 0, 1);

interface NumPyArray {
  readonly type: string;
  readonly shape: readonly number[];
  readonly values: ArrayBufferView;
}

const shapeOf = ({ length }: ArrayLike<number>, width?: number): number[] =>
  width ? [length / width, width] : [length];

/** Signed and of one size, whatever they are here, so that −1 and differences come out right. */
function integers(values: ArrayLike<number>, width?: number): NumPyArray {
  const fits = values instanceof Int32Array || values instanceof Uint32Array;
  return { type: '<i4', shape: shapeOf(values, width), values: fits ? values : new Int32Array(values) };
}

const reals = (values: Float64Array, width: number): NumPyArray => ({
  type: '<f8',
  shape: shapeOf(values, width),
  values,
});

function texts(list: readonly string[]): NumPyArray {
  const letters = list.map((text) => Array.from(text, (letter) => letter.codePointAt(0) ?? 0));
  const width = letters.reduce((most, { length }) => Math.max(most, length), 1);
  const values = new Uint32Array(width * list.length);
  letters.forEach((codes, at) => values.set(codes, at * width));
  return { type: `<U${width}`, shape: [list.length], values };
}

function headerOf({ type, shape }: NumPyArray): Uint8Array {
  const text = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.map((size) => `${size},`).join(' ')}), }`;
  const before = MAGIC.length + 2;
  const length = ALIGNMENT * Math.ceil((before + text.length + 1) / ALIGNMENT) - before;
  return joinChunks([
    MAGIC,
    Uint8Array.of(length & 255, length >> 8),
    new TextEncoder().encode(`${text.padEnd(length - 1)}\n`),
  ]);
}

function* archive(arrays: Readonly<Record<string, NumPyArray | undefined>>): Iterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const [name, array] of Object.entries({ ...arrays, version: { ...integers([VERSION]), shape: [] } })) {
    if (!array) continue;
    const file = new ZipPassThrough(`${name}.npy`);
    file.mtime = MODIFIED;
    zip.add(file);
    file.push(headerOf(array));
    file.push(new Uint8Array(array.values.buffer, array.values.byteOffset, array.values.byteLength), true);
    yield* ready.splice(0);
  }
  zip.end();
  yield* ready;
}

/** `colorStart` holds for colors that are in order, as they are after any ordering. */
function colorArrays(colors: ArrayLike<number>): Record<string, NumPyArray | undefined> {
  const colorStart = [0];
  for (let side = 0; side < colors.length; side++) {
    if (colors[side] < colorStart.length - 1) return { color: integers(colors) };
    while (colorStart.length <= colors[side]) colorStart.push(side);
    colorStart[colors[side]] = side + 1;
  }
  return { color: integers(colors), colorStart: integers(colorStart) };
}

function sourceArrays({ point, element, side }: Sources = {}): Record<string, NumPyArray | undefined> {
  return {
    sourcePoint: point && integers(point),
    sourceElement: element && integers(element),
    sourceSide: side && integers(side),
  };
}

function cellArrays({ points, corners, cornerStart, bends }: Mesh): Record<string, NumPyArray | undefined> {
  return {
    points: reals(points, 3),
    corners: integers(corners),
    cornerStart: integers(cornerStart),
    bends: bends && reals(bends, 2),
  };
}

function sideArrays(mesh: Mesh): Record<string, NumPyArray> {
  const size = pointsPerSide(mesh);
  const sidePoints = new Int32Array(size * countSides(mesh));
  for (let at = 0; at < sidePoints.length; at++) sidePoints[at] = sidePoint(mesh, Math.floor(at / size), at % size);
  const { names, nameOf } = nameAllSides(mesh);
  return {
    left: integers(mesh.left),
    right: integers(mesh.right),
    leftFace: integers(mesh.leftFace),
    rightFace: integers(mesh.rightFace),
    sidePoints: integers(sidePoints, size),
    boundary: integers(nameOf),
    boundaryNames: texts(names),
  };
}

/** Where the edges are what is colored, a solver needs of the sides only those that bound the mesh or have a name. */
function boundaryArrays(mesh: Mesh): Record<string, NumPyArray> {
  const { names, nameOf } = nameAllSides(mesh);
  const sides = listMarkedSides(mesh, nameOf);
  const size = pointsPerSide(mesh);
  const points = new Int32Array(size * sides.length).map((_, at) =>
    sidePoint(mesh, sides[Math.floor(at / size)], at % size),
  );
  return {
    boundaryPoints: integers(points, size),
    boundary: integers(Int32Array.from(sides, (side) => nameOf[side])),
    boundaryNames: texts(names),
  };
}

export const write: Writer = (mesh, colors, { sources }) =>
  archive({ ...sideArrays(mesh), ...colorArrays(colors), ...cellArrays(mesh), ...sourceArrays(sources) });

export const writeGraph: GraphWriter = ({ graph, colors, mesh }, { sources }) =>
  archive({
    left: integers(graph.left),
    right: integers(graph.right),
    ...colorArrays(colors),
    points: graph.points && reals(graph.points, 3),
    ...(mesh && { ...cellArrays(mesh), ...boundaryArrays(mesh) }),
    ...sourceArrays(sources),
  });
