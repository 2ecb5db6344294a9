import { Snail } from 'lucide-react';
import { lazy, useCallback, type ReactElement, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { describeDifference } from '../controls/choices';
import { pictureElement, sceneOfPane } from '../session/picture-actions';
import { useScene } from '../state/scene';
import { showSlowMotion, useSlowMotion } from '../state/slow-motion';
import { type AppState, useApp } from '../state/store';
import { layersOf } from '../state/view-settings';
import { Button } from '../ui/Button';
import { describeCost, describeTime } from '../ui/run-text';
import { ColorBar } from './ColorBar';
import { Legend } from './Legend';
import { Messages } from './Messages';
import { OnDemand } from './OnDemand';
import { Probe } from './Probe';
import { ViewBar } from './ViewBar';

const SlowMotion = lazy(() => import('../panels/slow/SlowMotion'));
const Loupe = lazy(() => import('../panels/slow/Loupe'));

/** The page's own first view of a mesh. Once the user works with the picture, they can zoom. */
function wantsLoupe(state: AppState): boolean {
  const { view, panel, borrowed, twin, embedded, settings } = state;
  const isPlain = view.show === 'auto' && view.shade === 'none' && !(view.camera || view.isolate || view.graph);
  return isPlain && layersOf(state) !== 'flow' && !(panel || borrowed || twin || embedded || settings.adapt);
}

function SlowMotionButton(): ReactElement {
  const { isOpen } = useSlowMotion();
  const isPlanar = useScene()?.prepared.source.mesh.planar;
  return (
    <Button
      id="slow-motion"
      label="Slow motion"
      help={
        isPlanar
          ? 'Watch one stage of the solver on a few elements, launch by launch.'
          : 'Slow motion needs a planar mesh.'
      }
      icon={Snail}
      pressed={isOpen}
      disabled={!isPlanar}
      onClick={() => showSlowMotion(!isOpen)}
    />
  );
}

function PaneCaption({ index }: { readonly index: number }): ReactElement | null {
  const { progress, cost } = useApp(
    useShallow((state) => (index === 0 ? { progress: state.progress, cost: state.cost } : { ...state.twinRun })),
  );
  const [own, other] = [index, 1 - index].map((at) => sceneOfPane(at));
  if (!own || !other) return null;
  const when = own.solvable?.scheme.steady ? `after ${progress?.steps}` : describeTime(progress?.time ?? 0);
  return (
    <figcaption className="pane-caption card">
      <strong>{describeDifference(own, other)}</strong>
      {progress && <span className="muted">{`${when} · ${describeCost(cost)}`}</span>}
    </figcaption>
  );
}

function PaneView({ index }: { readonly index: number }): ReactElement {
  const element = pictureElement(index);
  const mount = useCallback(
    (host: HTMLElement) => {
      if (element) host.prepend(element);
      return () => element?.remove();
    },
    [element],
  );
  useScene();
  return (
    <figure className="pane" ref={mount}>
      <PaneCaption index={index} />
      <Probe isTwin={index > 0} />
    </figure>
  );
}

/** The picture, with its bar above and its keys below. An embedded page has `children` in their place. */
export function PictureArea({ children }: { readonly children?: ReactNode }): ReactElement {
  const paneCount = useApp((state) => state.paneCount);
  const isWide = useApp((state) => state.isWide);
  const hasLoupe = useApp(wantsLoupe);
  const isSlow = useSlowMotion().isOpen;
  return (
    <main className="picture-area">
      {!children && <ViewBar />}
      <div className={isWide ? 'panes wide' : 'panes'}>
        {Array.from({ length: paneCount }, (_, index) => (
          <PaneView key={index} index={index} />
        ))}
        {hasLoupe && (
          <OnDemand>
            <Loupe />
          </OnDemand>
        )}
        <Messages />
      </div>
      <div className="keys">
        {children ?? (
          <>
            <SlowMotionButton />
            <Legend />
          </>
        )}
        <ColorBar />
      </div>
      {isSlow && (
        <OnDemand>
          <SlowMotion />
        </OnDemand>
      )}
    </main>
  );
}
