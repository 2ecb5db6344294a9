let interruptions = 0;
document.addEventListener('visibilitychange', () => interruptions++);

/** How often the tab was hidden or shown. Browsers slow a hidden tab, so a timing over which this changed is void. */
export const countInterruptions = (): number => interruptions;

export async function whenVisible(): Promise<void> {
  while (document.hidden) {
    await new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true }));
  }
}
