import { type Forest, growForest, plantForest } from '../../../coloring/refinement/forest';
import { paint, type Stroke } from '../../../coloring/refinement/paint';
import type { Mesh } from '../../../mesh/mesh';
import { buildMeshPicture } from '../../../view/pictures/mesh-picture';
import type { MeshScene } from '../../../view/view-api';

export interface PaintFigures {
  readonly elementsPerLevel: readonly number[];
  readonly colors: number;
}

export interface Painting {
  readonly scene: Required<MeshScene>;
  readonly figures: PaintFigures;
}

/** Works on one mesh. A painting is the `levels` of its forest. */
export interface RefineBrush {
  plant(mesh: Mesh, colors: Uint8Array): void;
  /** Gives the new levels, or nothing if they are the same. */
  dab(levels: Uint8Array, stroke: Stroke): Uint8Array | undefined;
  describe(levels: Uint8Array): Painting;
}

export function createRefineBrush(): RefineBrush {
  let forest: Forest;

  function growTo(levels: Uint8Array): Forest {
    const isGrown = levels.length === forest.levels.length && levels.every((level, at) => level === forest.levels[at]);
    return isGrown ? forest : (forest = growForest(forest.base, forest.baseColors, levels));
  }

  return {
    plant(mesh, colors) {
      forest = plantForest(mesh, colors);
    },
    dab(levels, stroke) {
      const next = paint(growTo(levels), stroke);
      return next === forest ? undefined : (forest = next).levels;
    },
    describe(levels) {
      const { mesh, colors } = growTo(levels);
      const elementsPerLevel: number[] = [];
      for (const level of levels) elementsPerLevel[level] = (elementsPerLevel[level] ?? 0) + 1;
      return {
        scene: { mesh, colors, levels, picture: buildMeshPicture(mesh, colors) },
        figures: { elementsPerLevel: Array.from(elementsPerLevel, (count = 0) => count), colors: new Set(colors).size },
      };
    },
  };
}
