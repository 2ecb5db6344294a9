import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import { distance, type Point } from '../../../mesh/geometry';
import { pictureElement } from '../../session/picture-actions';
import { setTool } from '../../state/actions';
import type { ToolPointer } from '../../state/store';
import { Button } from '../../ui/Button';
import { PictureOverlay } from '../shared/picture';
import { polygonOfStroke } from './stroke';

/** In pixels: a press this near the first corner closes the shape, and one that moves further is a stroke. */
const REACH = 12;
const HINT =
  'Drag around a shape, or click its corners and then the first again. By keyboard: arrows, and Enter. Esc stops.';

/** Takes the pointer until a shape is drawn. */
export function Sketch({ onDrawn }: { readonly onDrawn: (corners: readonly Point[]) => void }): ReactElement {
  const [corners, setCorners] = useState<readonly Point[]>([]);
  const [stroke, setStroke] = useState<readonly Point[]>([]);
  function finish(shape: readonly Point[]): void {
    setCorners([]);
    onDrawn(shape);
  }
  const release = useEffectEvent((path: readonly Point[], reach: number) => {
    setStroke([]);
    const isNear = (point: Point | undefined): boolean => point !== undefined && distance(point, path[0]) < reach;
    if (!path.every(isNear)) finish(polygonOfStroke([...corners, ...path]));
    else if (corners.length >= 3 && (isNear(corners[0]) || isNear(corners.at(-1)))) finish(corners);
    else if (!isNear(corners.at(-1))) setCorners([...corners, path[0]]);
  });
  useEffect(() => {
    let path: Point[] = [];
    const extend = ({ x, y }: ToolPointer): void => setStroke((path = [...path, [x, y]]));
    setTool({
      hint: HINT,
      onDown: extend,
      onMove: (pointer, pressed) => pressed && extend(pointer),
      onUp({ unitsPerPixel }) {
        if (path.length > 0) release(path, REACH * unitsPerPixel);
        path = [];
      },
    });
    pictureElement()?.querySelector<HTMLElement>('[role=application]')?.focus();
    return () => setTool(undefined);
  }, []);

  return (
    <>
      <Button
        label="Close the shape"
        help="Join the last corner to the first, and put the body in the flow."
        disabled={corners.length < 3}
        onClick={() => finish(corners)}
      />
      <PictureOverlay>
        {(toScreen) => {
          const points = [...corners, ...stroke].map((point) => toScreen(...point)).join(' ');
          return (
            <>
              <polyline className="casing" points={points} />
              <polyline className="core" points={points} />
              {corners.map((corner, at) => (
                <circle
                  key={at}
                  className="handle"
                  r={at === 0 ? 7 : 4}
                  transform={`translate(${toScreen(...corner)})`}
                />
              ))}
            </>
          );
        }}
      </PictureOverlay>
    </>
  );
}
