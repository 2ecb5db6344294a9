import { editRequest } from '../state/edit';
import { useApp } from '../state/store';
import { session } from './session';

/**
 * Puts this text in place of the case's. A run that was going, or had stopped of itself, goes on up to its end. Any fault leaves the
 * run as it was, and goes to `onFault` and not to the page.
 */
export async function editCase(text: string, keepsFlow: boolean, onFault: (fault: unknown) => void): Promise<void> {
  // The old run goes on while the new mesh is made, and may end meanwhile.
  let hasEnded = useApp.getState().outcome !== undefined;
  const unsubscribe = useApp.subscribe(({ outcome }) => (hasEnded ||= outcome !== undefined));
  try {
    const isApplied = await session.request(editRequest(session.changes.wanted, text, keepsFlow), [], onFault);
    const { control } = session;
    // The outcome stays if the run is still headed for the same answer.
    if (isApplied && hasEnded && !useApp.getState().outcome && !control.isAtItsEnd) control.start();
  } catch (error) {
    onFault(error);
  } finally {
    unsubscribe();
  }
}
