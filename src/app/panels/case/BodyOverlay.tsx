import { type KeyboardEvent, type PointerEvent, type ReactElement, useState } from 'react';
import type { Body } from '../../../dg/region';
import { distance, type Point } from '../../../mesh/geometry';
import { picture } from '../../session/picture-actions';
import { roundTo } from '../../ui/format';
import { useEscape } from '../shared/escape';
import { PictureOverlay } from '../shared/picture';
import { outlineOf, type Pose, posed, poseOf } from './body-text';
import { AFTER } from './draft';

/** In pixels: how far the knob stands off its body, and an arrow key's move. */
const KNOB_GAP = 22;
const NUDGE = 8;
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const TURNS: Record<string, number | undefined> = { ArrowLeft: -2, ArrowRight: 2, ArrowUp: 2, ArrowDown: -2 };

interface BodyOverlayProps {
  readonly bodies: readonly Body[];
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
  readonly onMove: (index: number, body: Body, wait: number) => void;
  readonly onRemove: (index: number) => void;
  readonly fits: (index: number, body: Body) => boolean;
}

interface Drag {
  readonly index: number;
  /** In the page's pixels: where the press began, and for a turn, where the pivot is. */
  readonly start: Point;
  readonly pivot?: Point;
  readonly body: Body;
}

const unitsPerPixel = (): number =>
  picture.camera.width / (picture.toScreen([picture.camera.width, 0])[0] - picture.toScreen([0, 0])[0]);
const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

function shifted(body: Body, right: number, up: number): Partial<Pose> {
  const [{ x, y }, unit] = [poseOf(body), unitsPerPixel()];
  return { x: right ? roundTo(x + right * unit, unit) : x, y: up ? roundTo(y + up * unit, unit) : y };
}

/** The bodies as things to drag. A drag shows where the body would go, and moves it on release. */
export function BodyOverlay({ bodies, chosen, onChoose, onMove, onRemove, fits }: BodyOverlayProps): ReactElement {
  const [drag, setDrag] = useState<Drag>();
  useEscape(drag && (() => setDrag(undefined)));

  function press(event: PointerEvent<SVGElement>, index: number, pivot?: Point): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { left = 0, top = 0 } = event.currentTarget.ownerSVGElement?.getBoundingClientRect() ?? {};
    setDrag({
      index,
      start: [event.clientX, event.clientY],
      pivot: pivot && [left + pivot[0], top + pivot[1]],
      body: bodies[index],
    });
    onChoose(index);
  }
  function follow({ clientX, clientY }: PointerEvent): void {
    if (!drag) return;
    const { index, start, pivot } = drag;
    const body = bodies[index];
    const bearing = (x: number, y: number): number =>
      pivot ? (Math.atan2(y - pivot[1], x - pivot[0]) * 180) / Math.PI : 0;
    const turned = { angle: Math.round(wrapped(body.angle + bearing(clientX, clientY) - bearing(...start))) };
    setDrag({ ...drag, body: posed(body, pivot ? turned : shifted(body, clientX - start[0], start[1] - clientY)) });
  }
  function drop(): void {
    setDrag(undefined);
    if (drag && drag.body !== bodies[drag.index]) onMove(drag.index, drag.body, AFTER.drop);
  }
  function type(event: KeyboardEvent, index: number): void {
    const [body, arrow, turn] = [bodies[index], ARROWS[event.key], TURNS[event.key]];
    if (event.key === 'Delete' || event.key === 'Backspace') onRemove(index);
    else if (!arrow || !turn) return;
    else {
      const pose = event.shiftKey
        ? { angle: roundTo(wrapped(body.angle + turn), 1e-6) }
        : shifted(body, NUDGE * arrow[0], NUDGE * arrow[1]);
      onMove(index, posed(body, pose), AFTER.nudge);
    }
    event.preventDefault();
  }

  return (
    <PictureOverlay label="Bodies in the picture">
      {(toScreen) =>
        bodies.map((resting, index) => {
          const body = drag?.index === index ? drag.body : resting;
          const outline = outlineOf(body).map((point) => toScreen(...point));
          const { x, y, angle } = poseOf(body);
          const pivot = toScreen(x, y);
          const arm = KNOB_GAP + Math.max(...outline.map((point) => distance(point, pivot)));
          const isRefused = body !== resting && !fits(index, body);
          return (
            <g
              key={index}
              className={['body', index === chosen && 'chosen', isRefused && 'refused'].filter(Boolean).join(' ')}
              onPointerMove={follow}
              onPointerUp={drop}
              onPointerCancel={() => setDrag(undefined)}
            >
              {index === chosen && !('circle' in body.shape) && (
                <g
                  transform={`translate(${pivot}) rotate(${angle})`}
                  onPointerDown={(event) => press(event, index, pivot)}
                >
                  <path className="arm" d={`M${arm - KNOB_GAP},0H${arm}`} />
                  <circle className="handle" cx={arm} r={8} />
                  <circle className="grip" cx={arm} r={18} />
                </g>
              )}
              <polygon className="shape" points={outline.join(' ')} />
              <polygon
                className="grip"
                points={outline.join(' ')}
                tabIndex={0}
                role="application"
                aria-label={`Body ${body.name}. Arrow keys move it, with Shift they turn it, and Delete removes it.`}
                onFocus={() => onChoose(index)}
                onKeyDown={(event) => type(event, index)}
                onPointerDown={(event) => press(event, index)}
              />
            </g>
          );
        })
      }
    </PictureOverlay>
  );
}
