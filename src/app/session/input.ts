/** About as long as a software adapter takes to paint a control's answer. */
const ANSWER_MS = 250;

let lastInput = -Infinity;
for (const type of ['pointerdown', 'keydown']) {
  addEventListener(type, () => (lastInput = performance.now()), { capture: true, passive: true });
}

/** Whether the user has just pressed something, so that the page may still be painting its answer. */
export const isAnsweringInput = (): boolean => performance.now() - lastInput < ANSWER_MS;
