import { type ReactElement, type ReactNode, useEffect, useReducer } from 'react';
import { createPortal } from 'react-dom';
import type { Highlight, ScreenPoint } from '../../../view/view-api';
import { endLoan, picture, pictureElement } from '../../session/picture-actions';

const HIGHLIGHT_KEY = 'panel';

export const highlight = (highlights: Highlight[]): void => picture.setHighlights(HIGHLIGHT_KEY, highlights);

/** Undoes whatever a panel did to the picture. */
export function returnPicture(): void {
  highlight([]);
  endLoan();
}

interface OverlayProps {
  /** For one that holds controls. Any other is hidden from screen readers. */
  readonly label?: string;
  readonly children: (toScreen: (x: number, y: number, z?: number) => ScreenPoint) => ReactNode;
}

/** SVG over the picture, drawn again whenever the camera moves. */
export function PictureOverlay({ label, children }: OverlayProps): ReactElement | undefined {
  const host = pictureElement();
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => picture.on('camera', redraw), []);

  return (
    host &&
    createPortal(
      <svg className="picture-overlay" {...(label ? { role: 'group', 'aria-label': label } : { 'aria-hidden': true })}>
        {children((x, y, z) => picture.toScreen([x, y, z]))}
      </svg>,
      host,
    )
  );
}
