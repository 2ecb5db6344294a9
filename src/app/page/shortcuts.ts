import { MAIN_ORDERS } from '../controls/choices';
import { applySettings, resetFlow, stepOnce, toggleRun } from '../session/actions';
import { openDialog, openPanel, setView, toggleStreamlines } from '../state/actions';
import { showSlowMotion, useSlowMotion } from '../state/slow-motion';
import { useApp } from '../state/store';
import { LAYERS, layersOf } from '../state/view-settings';

interface Shortcut {
  readonly keys: string;
  readonly action: string;
  readonly act: () => void;
}

const after = <Item>(items: readonly Item[], item: Item): Item => items[(items.indexOf(item) + 1) % items.length];
const { getState } = useApp;

export const SHORTCUTS: readonly Shortcut[] = [
  { keys: 'Space', action: 'Run or pause', act: () => toggleRun() },
  { keys: 'S', action: 'Take one step', act: () => void stepOnce() },
  { keys: 'Shift + R', action: 'Reset the flow', act: () => void resetFlow() },
  {
    keys: 'C',
    action: 'Switch between the fewest colors and greedy',
    act: () => void applySettings({ method: getState().settings.method === 'greedy' ? 'minimal' : 'greedy' }),
  },
  {
    keys: 'O',
    action: 'Go to the next order',
    act: () => void applySettings({ order: after(MAIN_ORDERS, getState().settings.order) }),
  },
  {
    keys: 'M',
    action: 'Show the mesh, the flow, both or an overlay',
    act: () => setView({ show: after(LAYERS, layersOf(getState())) }),
  },
  { keys: 'L', action: 'Show or hide streamlines', act: toggleStreamlines },
  {
    keys: 'Esc',
    action: 'Close the slow motion, or the panel',
    act: () => (useSlowMotion.getState().isOpen ? showSlowMotion(false) : openPanel(undefined)),
  },
  { keys: '?', action: 'Show this list', act: () => openDialog('help') },
];

function nameOf({ key, shiftKey }: KeyboardEvent): string {
  if (key === ' ') return 'Space';
  if (key === 'Escape') return 'Esc';
  return /^[a-z]$/i.test(key) ? `${shiftKey ? 'Shift + ' : ''}${key.toUpperCase()}` : key;
}

/** Whether the focused control has its own use for the key. */
function isTaken(name: string, target: EventTarget | null): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('dialog, select, textarea, [contenteditable], input:is([type=text], [type=number])')) return true;
  return (
    name === 'Space' && target.closest('button, summary, a, input:not([type=radio]:checked, [type=range])') !== null
  );
}

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    const name = nameOf(event);
    const shortcut = SHORTCUTS.find(({ keys }) => keys === name);
    if (!shortcut || isTaken(name, event.target) || (getState().embedded && name !== 'Space')) return;
    event.preventDefault();
    if (!event.repeat) shortcut.act();
  });
}
