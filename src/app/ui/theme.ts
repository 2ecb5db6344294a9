import { useCallback, useSyncExternalStore } from 'react';

export const darkTheme: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');

/** Whether the system asks for the dark theme. For what CSS cannot reach, such as a canvas. */
export function useDarkTheme(): boolean {
  const subscribe = useCallback((notify: () => void): (() => void) => {
    darkTheme.addEventListener('change', notify);
    return () => darkTheme.removeEventListener('change', notify);
  }, []);
  return useSyncExternalStore(subscribe, () => darkTheme.matches);
}
