// What a component can ask of the picture.
import { countSidesPerColor } from '../../coloring/side-graph';
import type { Viewer } from '../../view/viewer';
import type { Scene } from '../state/scene';
import { useApp } from '../state/store';
import { markBoundaries } from './boundary-marks';
import type { Loan } from './pane';
import { session } from './session';

const { panes, viewers } = session;

/** The first picture, as far as a panel may mark it and listen to it. */
export const picture: Pick<
  Viewer,
  'bands' | 'camera' | 'draw' | 'on' | 'reveal' | 'setHighlights' | 'setSideColors' | 'toScreen'
> = session.viewer;

/** The positioned element that holds a pane's picture, for placing it and drawing over it. */
export const pictureElement = (pane: number = 0): HTMLElement | undefined => panes.at(pane)?.element;

export const sceneOfPane = (pane: number): Scene | undefined => panes.at(pane)?.build?.scene;

/** Lends the picture to a panel, with no flow in it. Call it again to update what it shows. */
export function lendPicture(loan: Loan): void {
  const { caption, hide, scene } = loan;
  panes[0].lend(loan);
  useApp.setState({ borrowed: { caption, hide, sidesPerColor: scene && countSidesPerColor(scene.colors) } });
  session.redraw();
}

export function endLoan(): void {
  panes[0].lend(undefined);
  useApp.setState({ borrowed: undefined });
  session.redraw();
}

/** Draws the boundaries by kind, and one group boldly. Returns the way to clear them. */
export const showBoundaries = (pointed: string | undefined): (() => void) | undefined =>
  markBoundaries(panes[0], pointed);

export const zoomBy = (factor: number): void => viewers.zoomBy(factor);

/** Goes back to the first view of this mesh. */
export const fitView = (): void => viewers.home();

/** Goes back to the user's camera, after a panel has moved it. */
export const restoreCamera = (): void => viewers.frame();
