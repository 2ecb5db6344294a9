import { expose } from 'comlink';
import { type GraphStatistics, prepareGraph, writePoints } from '../../../engine/points';
import type { ColorSettings, LoadedMesh } from '../../../engine/prepare';
import { type Graph, pointGraph } from '../../../mesh/graph';
import { countSides, isSolid, type Mesh, sidePoint } from '../../../mesh/mesh';
import { EDGE_STYLES } from '../../../mesh/palette';
import { buildMeshPicture, type MeshPicture } from '../../../view/pictures/mesh-picture';
import { handOver } from '../../session/transfer';

export interface PointColoring {
  readonly statistics: GraphStatistics;
  /** The two points of each edge in turn, color by color. */
  readonly ends: Uint32Array;
  /** Per side: the color of its edge. All are 0 unless `showsAll`. */
  readonly colors: Uint8Array;
  readonly picture: MeshPicture;
  /** Whether the edges are the sides, and the palette has a style for each color. */
  readonly showsAll: boolean;
}

function colorsOfSides(mesh: Mesh, { left, right, elements }: Graph, edgeColors: ArrayLike<number>): Uint8Array {
  const keyOf = (first: number, second: number): number => Math.min(first, second) * elements + Math.max(first, second);
  const colorOf = new Map(Array.from(left, (point, edge) => [keyOf(point, right[edge]), edgeColors[edge]]));
  return new Uint8Array(countSides(mesh)).map(
    (_, side) => colorOf.get(keyOf(sidePoint(mesh, side, 0), sidePoint(mesh, side, 1))) ?? 0,
  );
}

const tasks = {
  color(mesh: Mesh, settings: Omit<ColorSettings, 'order'>): PointColoring {
    const { colored, statistics } = prepareGraph(pointGraph(mesh), { ...settings, order: 'none' });
    const { left, right } = colored.mesh;
    const showsAll = !isSolid(mesh) && left.length === countSides(mesh) && statistics.colors <= EDGE_STYLES.length;
    const colors = showsAll ? colorsOfSides(mesh, colored.mesh, colored.colors) : new Uint8Array(countSides(mesh));
    const ends = new Uint32Array(2 * left.length).map((_, at) => (at & 1 ? right : left)[at >> 1]);
    return handOver({ statistics, ends, colors, picture: buildMeshPicture(mesh, colors), showsAll });
  },

  async write(fileName: string, source: LoadedMesh, settings: ColorSettings): Promise<Blob> {
    const { colored } = prepareGraph(pointGraph(source.mesh), settings);
    return new Blob([...(await writePoints(fileName, source, colored))] as BlobPart[]);
  },
};

export type PointTasks = typeof tasks;

expose(tasks);
