import type { ReactElement } from 'react';
import { edgeStyle } from '../../../mesh/palette';
import type { PatchFace, Point } from '../../../view/pictures/patch';
import { groupByColor, traceSides } from './drawing';
import type { Launch } from './launches';

const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
const middleOf = ({ from, to }: PatchFace): Point => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];

/** The part of an element between a side and its center. It fills as that side's flux comes in. */
function Wedge(face: PatchFace): ReactElement {
  const middle = middleOf(face);
  return (
    <g transform={`matrix(${minus(face.to, middle)} ${minus(face.center, middle)} ${middle})`}>
      <path className="wedge" d="M-1 0H1L0 1z" />
    </g>
  );
}

function Arrow(face: PatchFace): ReactElement {
  const middle = middleOf(face);
  const [x, y] = minus(face.center, middle);
  return (
    <g transform={`matrix(${y} ${-x} ${x} ${y} ${middle})`}>
      <path className="arrow" d="M-.08 0V.42H-.27L0 .82L.27 .42H.08V0z" />
    </g>
  );
}

const traceWedges = (faces: readonly PatchFace[], origin: Point = [0, 0]): string =>
  faces
    .map(({ from, to, center }) => `M${[from, to, center].map((point) => minus(point, origin)).join('L')}z`)
    .join('');

interface StageProps {
  /** In pixels. */
  readonly faces: readonly PatchFace[];
  readonly launches: readonly Launch[];
  readonly at: number;
}

/** The patch during one launch. What moves is made anew for each, which starts its animation. */
export function Stage({ faces, launches, at }: StageProps): ReactElement {
  const { finds, feeds, updates } = launches[at];
  const fedBefore = launches.slice(0, at).flatMap((launch) => launch.feeds);
  const groups = groupByColor(faces);
  const lengths = faces.map(({ from, to }) => Math.hypot(to[0] - from[0], to[1] - from[1])).sort((a, b) => a - b);
  const unit = Math.min(lengths[lengths.length >> 1] / 40, 3);
  const paint = (
    colors: readonly number[],
    draw: (own: PatchFace[]) => ReactElement | ReactElement[],
  ): ReactElement[] =>
    groups.flatMap(([color, own]) =>
      colors.includes(color) ? (
        <g key={color} color={edgeStyle(color).hex}>
          {draw(own)}
        </g>
      ) : (
        []
      ),
    );
  const elements = [...new Set(faces.map(({ element }) => element))].map((id) =>
    faces.filter(({ element }) => element === id),
  );
  return (
    <g key={at}>
      {paint(fedBefore, (own) => (
        <path className="fed" d={traceWedges(own)} />
      ))}
      {paint(feeds, (own) => own.map((face, index) => <Wedge key={index} {...face} />))}
      {paint(
        groups.map(([color]) => color),
        (own) => (
          <path className="side" d={traceSides(own)} strokeWidth={Math.max(1.2 * unit, 1.4)} />
        ),
      )}
      {elements.map((own) => (
        <g key={own[0].element} transform={`translate(${own[0].center})`}>
          {updates ? (
            <path className="tile" d={traceWedges(own, own[0].center)} />
          ) : (
            <circle className="core" r={1.5 * unit} />
          )}
        </g>
      ))}
      {paint(updates ? [] : feeds, (own) => own.map((face, index) => <Arrow key={index} {...face} />))}
      {paint(finds, (own) => (
        <path className="side lit" d={traceSides(own)} strokeWidth={3.4 * unit} />
      ))}
    </g>
  );
}
