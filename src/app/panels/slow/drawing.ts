import { useCallback, useState } from 'react';
import type { Viewport } from '../../../view/camera';
import type { Patch, PatchFace, Point } from '../../../view/pictures/patch';

/** An element's size, and the ref that measures it. */
export function useSize(): [Viewport | undefined, (element: HTMLDivElement) => () => void] {
  const [size, setSize] = useState<Viewport>();
  const measure = useCallback((element: Element) => {
    const observer = new ResizeObserver(
      ([
        {
          contentRect: { width, height },
        },
      ]) => setSize(width && height ? { width, height } : undefined),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [size, measure];
}

/** The faces in pixels of a view that the patch's box fills. */
export function placeFaces({ center, width, faces }: Patch, view: Viewport): PatchFace[] {
  const scale = view.width / width;
  const place = ([x, y]: Point): Point => [
    view.width / 2 + scale * (x - center[0]),
    view.height / 2 - scale * (y - center[1]),
  ];
  return faces.map((face) => ({ ...face, from: place(face.from), to: place(face.to), center: place(face.center) }));
}

export const groupByColor = (faces: readonly PatchFace[]): [color: number, faces: PatchFace[]][] =>
  [...new Set(faces.map(({ color }) => color))]
    .sort((a, b) => a - b)
    .map((color) => [color, faces.filter((face) => face.color === color)]);

export const traceSides = (faces: readonly PatchFace[]): string =>
  faces.map(({ from, to }) => `M${from}L${to}`).join('');
