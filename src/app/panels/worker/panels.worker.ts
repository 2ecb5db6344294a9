import { expose, proxy } from 'comlink';
import { ORDERS, type Order } from '../../../coloring/options';
import { orderMesh } from '../../../coloring/order';
import { deleteColor, type QuadDominant } from '../../../coloring/quad-dominant';
import { type Trace, tracePaper } from '../../../coloring/trace';
import { linesPerSide } from '../../../coloring/traffic';
import { type RebuiltTables, rebuildTables } from '../../../lab/tables/rebuild';
import type { Mesh, ReportProgress } from '../../../mesh/mesh';
import { buildMeshPicture, type MeshPicture } from '../../../view/pictures/mesh-picture';
import { handOver } from '../../session/transfer';
import { createRefineBrush } from './refine-brush';

export interface QuadSummary extends Omit<QuadDominant, 'cells' | 'element'> {
  /** Per triangle of the mesh: the quality of its quad, or NaN if it stays a triangle. */
  readonly quality: Float32Array;
}

const tasks = {
  refineBrush: proxy(createRefineBrush()),

  recordPaper(mesh: Mesh, seed: number): { trace: Trace; picture: MeshPicture } {
    const trace = tracePaper(mesh, { seed });
    return handOver({ trace, picture: buildMeshPicture(mesh, new Uint8Array(trace.sides)) });
  },

  trafficOfOrders(mesh: Mesh, colors: Uint8Array): { order: Order; linesPerSide: number }[] {
    return ORDERS.map((order) => ({ order, linesPerSide: linesPerSide(orderMesh(mesh, colors, order)) }));
  },

  summarizeQuads(mesh: Mesh, colors: Uint8Array, color: number): QuadSummary {
    const { cells: _, element, quality, ...summary } = deleteColor(mesh, colors, color);
    return {
      ...summary,
      quality: Float32Array.from(element, (merged) => (merged < summary.quads ? quality[merged] : NaN)),
    };
  },

  rebuildTables(
    maxElements: number,
    seed: number,
    report: ReportProgress,
    onRow: (tables: RebuiltTables) => void,
  ): RebuiltTables {
    return rebuildTables({ maxElements, seed, report, onRow });
  },
};

export type PanelTasks = typeof tasks;

expose(tasks);
