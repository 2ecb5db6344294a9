import { Pause, Play, SkipForward, X } from 'lucide-react';
import { type CSSProperties, type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { edgeStyle } from '../../../mesh/palette';
import type { Viewport } from '../../../view/camera';
import { cutPatch, type Patch, type Point } from '../../../view/pictures/patch';
import { pauseRun, startRun } from '../../session/actions';
import { picture, pictureElement } from '../../session/picture-actions';
import { showSlowMotion } from '../../state/slow-motion';
import { useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { formatCount } from '../../ui/format';
import { placeFaces, useSize } from './drawing';
import { type Census, type Launch, listLaunches } from './launches';
import { Stage } from './Stage';
import { type Subject, useSubject } from './subject';
import './slow.css';

const LAUNCH_MS = 2400;
const CLOSING_IN_MS = 1100;
/** A few dozen elements, and fewer where they would be smaller than this many square pixels. */
const ELEMENTS = { most: 60, leastArea: 1900 };

const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

function close(): void {
  if (document.activeElement?.closest('.slow-motion')) document.getElementById('slow-motion')?.focus();
  showSlowMotion(false);
}

/** The run waits, and goes on afterwards. Running it, or turning to another panel, ends the slow motion. */
function standInForRun(): () => void {
  const wasRunning = useApp.getState().running;
  pauseRun();
  const stopListening = useApp.subscribe((state, before) => {
    if ((state.running && !before.running) || state.panel !== before.panel) close();
  });
  return () => {
    stopListening();
    if (wasRunning && !useApp.getState().outcome) startRun();
  };
}

/** Flies from the picture to the patch: both grow about the patch's place, and the one fades into the other. */
function closeIn(view: HTMLElement, patch: Patch): void {
  const host = pictureElement();
  if (!host || prefersStillness()) return;
  const [from, to] = [host, view].map((element) => element.getBoundingClientRect());
  const [x, y] = picture.toScreen(patch.center, 0);
  const [toX, toY] = [to.left + to.width / 2 - from.left - x, to.top + to.height / 2 - from.top - y];
  const growth = (to.width / patch.width) * (picture.camera.width / from.width);
  // A zoom looks even when its scale grows by a constant factor.
  const frames = (frame: (scale: number, moved: number) => Keyframe): Keyframe[] =>
    Array.from({ length: 13 }, (_, at) => frame(growth ** (at / 12), at / 12));
  const timing = { duration: CLOSING_IN_MS, easing: 'ease-in-out' };
  host.animate(
    frames((scale, moved) => ({
      transformOrigin: `${x}px ${y}px`,
      transform: `translate(${moved * toX}px, ${moved * toY}px) scale(${scale})`,
    })),
    timing,
  );
  view.firstElementChild?.animate(
    frames((scale, moved) => ({
      transform: `translate(${(moved - 1) * toX}px, ${(moved - 1) * toY}px) scale(${scale / growth})`,
    })),
    timing,
  );
  view.parentElement?.animate({ opacity: [0, 0.1, 0.6, 1] }, timing);
}

function usePatch(subject: Subject | undefined, size: Viewport | undefined): Patch | undefined {
  const { x, y } = picture.camera;
  return useMemo(() => {
    if (!subject?.mesh.planar || !size) return undefined;
    const count = Math.max(12, Math.min(ELEMENTS.most, Math.round((size.width * size.height) / ELEMENTS.leastArea)));
    return cutPatch(subject, [x, y] satisfies Point, size.width / size.height, count);
  }, [subject, size, x, y]);
}

interface TimelineProps {
  readonly launches: readonly Launch[];
  readonly census: Census;
  readonly at: number;
  readonly onChoose: (at: number) => void;
}

/** Each launch, with a bar for the share of the elements that it works on. */
function Timeline({ launches, census, at, onChoose }: TimelineProps): ReactElement {
  return (
    <div className="slow-timeline" role="group" aria-label="Launches of a stage">
      {launches.map(({ finds, updates }, index) => {
        const color = finds.length === 1 ? finds[0] : undefined;
        const count = updates ? census.elements : finds.reduce((sum, each) => sum + census.sides[each - 1], 0);
        const [name, unit] = updates ? ['Update', 'elements'] : [color ?? 'All', 'sides'];
        const style = {
          '--color': color && edgeStyle(color).hex,
          '--share': color ? census.fed[color - 1] / census.elements : 1,
        };
        return (
          <button
            key={index}
            type="button"
            title="Show this launch. Its bar is the share of the elements that it works on."
            aria-label={`Launch ${index + 1}: ${updates ? 'update of ' : ''}${formatCount(count)} ${unit}`}
            aria-current={index === at}
            style={style as CSSProperties}
            onClick={() => onChoose(index)}
          >
            <strong>
              {color && <span className="word">Color </span>}
              {name}
            </strong>
            <span className="muted">
              {formatCount(count)}
              <span className="word"> {unit}</span>
            </span>
          </button>
        );
      })}
    </div>
  );
}

/** Plays one stage of the solver on a few dozen elements, launch by launch. */
export default function SlowMotion(): ReactElement {
  const subject = useSubject();
  const surface = useApp((state) => state.execution?.surface ?? 'colored');
  const launches = useMemo(() => subject && listLaunches(surface, subject.census), [surface, subject]);
  const [size, measure] = useSize();
  const patch = usePatch(subject, size);
  const [isPlaying, setPlaying] = useState(() => !prefersStillness());
  const [hasArrived, setArrived] = useState(prefersStillness);
  // Other launches start again from the first.
  const [place, setPlace] = useState({ launches, at: 0 });
  const at = place.launches === launches ? place.at : 0;
  const next = (at + 1) % (launches?.length ?? 1);
  const root = useRef<HTMLElement>(null);

  useEffect(standInForRun, []);
  useEffect(() => {
    if (subject && !subject.mesh.planar) close();
  }, [subject]);
  useEffect(() => {
    const view = root.current?.querySelector<HTMLElement>('.slow-view');
    if (hasArrived || !patch || !view) return undefined;
    closeIn(view, patch);
    const timer = setTimeout(() => setArrived(true), CLOSING_IN_MS);
    return () => clearTimeout(timer);
  }, [hasArrived, patch]);
  useEffect(() => {
    if (!isPlaying || !hasArrived) return undefined;
    const timer = setTimeout(() => setPlace({ launches, at: next }), LAUNCH_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, hasArrived, launches, next]);

  function holdAt(index: number): void {
    setPlaying(false);
    setPlace({ launches, at: index });
  }

  return (
    <section
      ref={root}
      className="slow-motion"
      aria-label="One stage, slowly"
      data-ready={patch !== undefined}
      data-arrived={hasArrived}
    >
      <header>
        <p aria-live={isPlaying ? 'off' : 'polite'}>
          <strong>
            Launch {at + 1} of {launches?.length}.
          </strong>{' '}
          {launches?.[at].text}
        </p>
        <Button
          label="Back to the picture"
          help="Leave the slow motion (Esc)."
          icon={X}
          iconOnly
          variant="quiet"
          onClick={close}
        />
      </header>
      <div className="slow-view" ref={measure}>
        <svg aria-hidden>
          {patch && size && launches && <Stage faces={placeFaces(patch, size)} {...{ launches, at }} />}
        </svg>
      </div>
      {launches && subject && <Timeline {...{ launches, at }} census={subject.census} onChoose={holdAt} />}
      <footer>
        <Button
          label={isPlaying ? 'Hold' : 'Play'}
          help="Play the launches one after another, or hold this one."
          icon={isPlaying ? Pause : Play}
          onClick={() => setPlaying(!isPlaying)}
        />
        <Button
          label="Next launch"
          help="Go on by one launch, and hold it."
          icon={SkipForward}
          onClick={() => holdAt(next)}
        />
      </footer>
    </section>
  );
}
