import { type ReactElement, useEffect, useMemo, useReducer } from 'react';
import { countSides, listSidePoints, type Mesh } from '../../../mesh/mesh';
import { edgeStyle } from '../../../mesh/palette';
import { cutPatch } from '../../../view/pictures/patch';
import { picture, pictureElement } from '../../session/picture-actions';
import { useScene } from '../../state/scene';
import { showSlowMotion } from '../../state/slow-motion';
import { useApp } from '../../state/store';
import { groupByColor, placeFaces, traceSides } from './drawing';
import './slow.css';

/** In pixels. Sides shorter than this blur into one color. */
const LEAST_SIDE = 10;
const SAMPLED_SIDES = 200;
const MOST_HEIGHT = 170;
/** Of the view's width. */
const MOST_SHARE = 0.38;
const ASPECT = 1.7;
const ELEMENTS = 44;
const MARGIN = 4;

function meanSide(mesh: Mesh): number {
  const lengths = Array.from({ length: SAMPLED_SIDES }, (_, at) => {
    const [from, to] = listSidePoints(mesh, Math.floor((at * countSides(mesh)) / SAMPLED_SIDES));
    return Math.hypot(...[0, 1].map((axis) => mesh.points[3 * to + axis] - mesh.points[3 * from + axis]));
  });
  return lengths.reduce((sum, length) => sum + length) / SAMPLED_SIDES;
}

/** Magnifies a few elements of a mesh whose own sides are too short to tell apart. */
export default function Loupe(): ReactElement | undefined {
  const colored = useScene()?.prepared.colored;
  // It would hide a flow that lies under the mesh.
  const hasMoved = useApp(({ running, progress }) => running || Boolean(progress?.steps));
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => picture.on('camera', redraw), []);
  const { x, y, width: across } = picture.camera;
  const patch = useMemo(() => colored?.mesh.planar && cutPatch(colored, [x, y], ASPECT, ELEMENTS), [colored, x, y]);
  const viewWidth = pictureElement()?.clientWidth;
  const [band, flowBand] = picture.bands;
  if (!colored || !patch || !viewWidth || (!flowBand && hasMoved)) return undefined;
  const scale = viewWidth / across;
  if (scale * meanSide(colored.mesh) > LEAST_SIDE) return undefined;

  const height = Math.min(MOST_HEIGHT, band.height - MARGIN, (MOST_SHARE * viewWidth) / ASPECT);
  const width = ASPECT * height;
  const [left, top] = [viewWidth - width - Math.max(MARGIN, viewWidth / 40), (band.height - height) / 2];
  const [spotX, spotY] = picture.toScreen(patch.center, 0);
  const [halfWidth, halfHeight] = [(scale * patch.width) / 2, (scale * patch.width) / 2 / ASPECT];
  const [spotRight, spotTop, spotBottom] = [spotX + halfWidth, spotY - halfHeight, spotY + halfHeight];
  return (
    <div className="loupe">
      <svg aria-hidden>
        <path
          className="beam"
          d={`M${spotRight} ${spotTop}L${left + 4} ${top + 1}v${height - 2}L${spotRight} ${spotBottom}z`}
        />
        <rect x={spotX - halfWidth} y={spotTop} width={2 * halfWidth} height={2 * halfHeight} rx={2} />
      </svg>
      <button
        type="button"
        aria-label="Magnified mesh"
        title="A few elements, magnified. Press to see a stage play on them."
        style={{ left, top, width, height }}
        onClick={() => showSlowMotion(true)}
      >
        <svg aria-hidden strokeWidth={height / 60 + 0.8}>
          {groupByColor(placeFaces(patch, { width, height })).map(([color, faces]) => (
            <path key={color} d={traceSides(faces)} stroke={edgeStyle(color).hex} />
          ))}
        </svg>
      </button>
    </div>
  );
}
