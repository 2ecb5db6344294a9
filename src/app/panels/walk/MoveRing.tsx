import type { ReactElement } from 'react';
import { pointsPerSide, sidePoint } from '../../../mesh/mesh';
import { PictureOverlay } from '../shared/picture';
import { useSureScene } from '../shared/WithScene';

/** In pixels. The ring is never smaller, so that it can be found on a fine mesh. */
const LEAST_RADIUS = 14;

/** Rings the side that a move treats, and gives its number. */
export function MoveRing({ side }: { side: number }): ReactElement {
  const { mesh } = useSureScene().prepared.source;
  const corners = Array.from({ length: pointsPerSide(mesh) }, (_, corner) => 3 * sidePoint(mesh, side, corner));
  return (
    <PictureOverlay>
      {(toScreen) => {
        const ends = corners.map((at) => toScreen(mesh.points[at], mesh.points[at + 1], mesh.points[at + 2]));
        const [x, y] = [0, 1].map((axis) => ends.reduce((sum, end) => sum + end[axis], 0) / ends.length);
        const radius = Math.max(LEAST_RADIUS, 1.9 * Math.hypot(ends[0][0] - x, ends[0][1] - y));
        return (
          <g transform={`translate(${x} ${y})`}>
            <circle className="casing" r={radius} />
            <circle className="core" r={radius} />
            <text className="tag" y={-radius - 10}>
              side {side}
            </text>
          </g>
        );
      }}
    </PictureOverlay>
  );
}
