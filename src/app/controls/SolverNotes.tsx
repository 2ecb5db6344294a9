import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { whyNotIsolated } from '../session/isolation';
import { describeThreads } from '../state/live-timings';
import { useApp } from '../state/store';

/** The CPU's threads, and wherever the solver does not run as it was asked to. */
export function SolverNotes(): ReactElement {
  const threads = useApp(({ backend, execution }) =>
    backend === 'cpu' && execution ? `${describeThreads(execution.threads)}, in ${execution.precision}` : undefined,
  );
  const notes = useApp(useShallow((state) => state.execution?.notes ?? []));
  return (
    <div className="solver-notes muted" aria-live="polite">
      {threads && <p>{threads}</p>}
      {notes.map((note) => (
        <p key={note} className="caution">
          {note} {note.includes('isolated') && whyNotIsolated()}
        </p>
      ))}
    </div>
  );
}
