// What the live timings ask of the run.
import { session } from './session';

/** The key of what a step computes, however it is run. */
export const currentWork = (): string | undefined => session.panes[0].build?.keys.work;

/** Whether a change, a panel or a reading of the flow has the run waiting. */
export const isRunHeld = (): boolean => session.control.isHeld;

/** Stops the steps, and waits for their last picture, so that the device is idle. Gives the way to let them go on. */
export async function quietenDevice(): Promise<() => void> {
  const release = await session.control.hold();
  await Promise.allSettled(session.panes.map(({ viewer }) => viewer.draw()));
  return release;
}
