import { countSides, NO_NAME, pointsPerSide, type Mesh } from '../../mesh';
import { encodeChunks, rows } from '../chunks';
import type { Writer } from '../reader';
import { csvText } from '../csv';
import { sidePointsText } from './fields';

function* sidesText(mesh: Mesh, colors: Uint8Array): Iterable<string> {
  const names = mesh.boundaryNames.map(csvText);
  yield `side,color,left,right,point0,point1${pointsPerSide(mesh) === 3 ? ',point2' : ''},boundary\n`;
  yield* rows(countSides(mesh), (side) => {
    const name = mesh.boundary[side] === NO_NAME ? '' : names[mesh.boundary[side]];
    return `${side},${colors[side]},${mesh.left[side]},${mesh.right[side]},${sidePointsText(mesh, side, ',')},${name}\n`;
  });
}

export const write: Writer = (mesh, colors) => encodeChunks(sidesText(mesh, colors));
