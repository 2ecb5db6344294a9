// Records the forces and the error of every run, from the first time that they are asked for.
import { create } from 'zustand';
import { withSample } from '../state/history';
import { useApp } from '../state/store';
import { followFlow, stampOf } from './analysis';
import type { FlowSummary } from './analysis-worker';

export const useSummary = create<{ readonly stamp?: string; readonly summary?: FlowSummary }>(() => ({}));

let isStarted = false;
let following: ReturnType<typeof followFlow> | undefined;

const follow = (): ReturnType<typeof followFlow> =>
  followFlow(async (analyst, subject) => {
    const summary = await analyst.summarize();
    const { journal } = useApp.getState();
    if (journal.run !== subject.run) return;
    const { steps, time, lift, drag, densityError } = summary;
    if (drag !== undefined || densityError !== undefined) {
      const samples = withSample(journal.samples, { steps, time, lift, drag, densityError });
      useApp.setState({ journal: { ...journal, samples } });
    }
    useSummary.setState({ stamp: stampOf(subject), summary });
    rest();
  });

/** A flow with no body and no exact solution has nothing to record, and is read only while Plots shows it. */
function rest(): void {
  const { summary } = useSummary.getState();
  if (useApp.getState().panel === 'plots' || summary?.drag !== undefined || summary?.densityError !== undefined) return;
  following?.stop();
  following = undefined;
}

export function startRecording(): void {
  following ??= follow();
  if (isStarted) return;
  isStarted = true;
  useApp.subscribe((state, before) => {
    if (state.journal.run !== before.journal.run) following ??= follow();
  });
}
