import { ChevronDown, ChevronUp } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { openPanel, setTourOpen, setView } from '../../state/actions';
import { useScene } from '../../state/scene';
import { showSlowMotion } from '../../state/slow-motion';
import { useApp } from '../../state/store';
import { layersOf } from '../../state/view-settings';
import { Button } from '../../ui/Button';
import { STOPS } from './stops';
import './tour.css';

function leave(): void {
  setTourOpen(false);
}

function leaveOnEscape(event: KeyboardEvent): void {
  if (event.key !== 'Escape') return;
  // The page would close the panel too.
  event.stopPropagation();
  leave();
}

/** A card that tells the story while the page around it stays live. It has a place in the page's grid, and so covers nothing. */
export default function Tour(): ReactElement {
  const [at, setAt] = useState(0);
  const [isFolded, setFolded] = useState(false);
  const card = useRef<HTMLDivElement>(null);
  const { title, text, panel, anchor, showsMesh, trials = [] } = STOPS[at];
  const isPlanar = useScene()?.prepared.source.mesh.planar;
  const isLast = at === STOPS.length - 1;

  useEffect(() => {
    const opener = document.activeElement;
    card.current?.focus();
    return () => {
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }, []);
  useEffect(() => {
    showSlowMotion(false);
    openPanel(panel);
    if (showsMesh && layersOf(useApp.getState()) === 'flow') setView({ show: 'both' });
    const control = document.querySelector(`[data-tour="${anchor}"]`);
    control?.toggleAttribute('data-tour-here', true);
    // It may be hidden until the last stop's panel has gone.
    requestAnimationFrame(() => control?.scrollIntoView({ block: 'nearest' }));
    return () => control?.removeAttribute('data-tour-here');
  }, [panel, anchor, showsMesh]);

  return (
    <div
      ref={card}
      className={isFolded ? 'tour folded' : 'tour'}
      role="dialog"
      aria-label="Tour"
      tabIndex={-1}
      onKeyDown={leaveOnEscape}
    >
      <div className="tour-title">
        <h2 aria-live="polite">
          {title}{' '}
          <span className="muted">
            {at + 1} of {STOPS.length}
          </span>
        </h2>
        <Button
          label={isFolded ? 'Unfold the card' : 'Fold the card'}
          help="Fold this card, to give its room back."
          icon={isFolded ? ChevronUp : ChevronDown}
          iconOnly
          variant="quiet"
          onClick={() => setFolded(!isFolded)}
        />
      </div>
      <p aria-live="polite">{text}</p>
      {trials.length > 0 && (
        <div className="row tour-trials">
          {trials.map(({ label, help, act, needsPlane }) => (
            <Button key={label} label={label} help={help} disabled={needsPlane && !isPlanar} onClick={act} />
          ))}
        </div>
      )}
      <div className="row tour-navigation">
        <Button label="Skip the tour" help="Close the tour (Esc)." variant="quiet" onClick={leave} />
        <Button label="Previous" help="Go back one stop." disabled={at === 0} onClick={() => setAt(at - 1)} />
        <Button
          label={isLast ? 'Finish' : 'Continue'}
          help={isLast ? 'Close the tour.' : 'Go on to the next stop.'}
          variant="primary"
          onClick={isLast ? leave : () => setAt(at + 1)}
        />
      </div>
    </div>
  );
}
