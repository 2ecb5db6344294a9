import { countSides, listSidePoints, NO_NAME, pointsPerSide, type Mesh } from '../../mesh';
import { encodeChunks, rows } from '../chunks';
import type { GraphWriter, Writer, WrittenGraph } from '../reader';
import type { Sources } from '../sources';
import { csvText } from '../csv';
import { nameAllSides } from './fields';

const sourceOf = (sources: ArrayLike<number>, index: number): number => (index < 0 ? index : sources[index]);

function* sidesText(mesh: Mesh, colors: Uint8Array, { point, element }: Sources = {}): Iterable<string> {
  const { names, nameOf } = nameAllSides(mesh);
  const corners = Array.from({ length: pointsPerSide(mesh) }, (_, corner) => corner);
  const heads = (name: string): string => corners.map((corner) => `${name}${corner}`).join();
  const sourceHeads = point && element ? `,sourceLeft,sourceRight,${heads('sourcePoint')}` : '';
  yield `side,color,left,right,${heads('point')},boundary${sourceHeads}\n`;
  yield* rows(countSides(mesh), (side) => {
    const [left, right, points] = [mesh.left[side], mesh.right[side], listSidePoints(mesh, side)];
    const gap = points.length < corners.length ? ',' : '';
    const name = nameOf[side] === NO_NAME ? '' : csvText(names[nameOf[side]]);
    const row = `${side},${colors[side]},${left},${right},${points.join()}${gap},${name}`;
    if (!point || !element) return `${row}\n`;
    return `${row},${element[left]},${sourceOf(element, right)},${points.map((each) => point[each]).join()}${gap}\n`;
  });
}

function* edgesText({ graph, colors }: WrittenGraph, { point, side }: Sources = {}): Iterable<string> {
  yield `side,color,left,right${point ? ',sourceLeft,sourceRight' : ''}${side ? ',sourceSide' : ''}\n`;
  yield* rows(colors.length, (edge) => {
    const [left, right] = [graph.left[edge], graph.right[edge]];
    const ends = point ? `,${point[left]},${sourceOf(point, right)}` : '';
    return `${edge},${colors[edge]},${left},${right}${ends}${side ? `,${side[edge]}` : ''}\n`;
  });
}

export const write: Writer = (mesh, colors, { sources }) => encodeChunks(sidesText(mesh, colors, sources));
export const writeGraph: GraphWriter = (colored, { sources }) => encodeChunks(edgesText(colored, sources));
