import { useEffect, useEffectEvent } from 'react';

/** While it is given, Esc does this, and leaves the panel open. */
export function useEscape(act: (() => void) | undefined): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'Escape' || !act || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    act();
  });
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', (event) => onKey(event), { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
}
