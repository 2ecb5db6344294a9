// Threads share memory only in a cross-origin isolated page. Where the host sends no headers, a service worker adds them.
import { sleep } from './pacing';

const SCRIPT = 'isolate.js';
/** Set across the one reload, so that there is never a second. */
const RELOAD_MARK = 'tait: reloaded for isolation';
/** The page is blank meanwhile. */
const MOST_WAIT_MS = 5000;
const POLL_MS = 20;
const NO_HEADERS = 'The host sends no isolation headers';

let cause: string | undefined;

export const whyNotIsolated = (): string | undefined => cause;

function takeMark(): boolean {
  try {
    const isMarked = sessionStorage.getItem(RELOAD_MARK) !== null;
    sessionStorage.removeItem(RELOAD_MARK);
    return isMarked;
  } catch {
    // Without storage no mark can be set either, and then the page does not reload.
    return false;
  }
}

async function installWorker(): Promise<string | undefined> {
  const script = new URL(SCRIPT, document.baseURI);
  const old = await navigator.serviceWorker.getRegistration();
  if (old?.active && old.scope === new URL('./', script).href && old.active.scriptURL !== script.href)
    return `${NO_HEADERS}, and has a service worker of its own here.`;
  const registration = await navigator.serviceWorker.register(script);
  while (registration.active?.state !== 'activated') {
    if (!(registration.installing ?? registration.waiting ?? registration.active)) throw new Error('It was dropped.');
    await sleep(POLL_MS);
  }
  return undefined;
}

/** Gives nothing if a reload should now isolate the page. */
async function findObstacle(wasReloaded: boolean): Promise<string | undefined> {
  if (!isSecureContext) return 'This one came by plain HTTP, and isolation needs HTTPS or localhost.';
  if (self !== top) return 'This one is in a frame, so the outer page must be isolated and allow it too.';
  try {
    if (wasReloaded || navigator.serviceWorker.controller?.scriptURL.endsWith(`/${SCRIPT}`))
      return `${NO_HEADERS}, and those of the page's service worker had no effect.`;
    const tooSlow = `${NO_HEADERS}, and the service worker that adds them was slow to start. Reload the page.`;
    const obstacle = await Promise.race([installWorker(), sleep(MOST_WAIT_MS).then(() => tooSlow)]);
    if (!obstacle) sessionStorage.setItem(RELOAD_MARK, '');
    return obstacle;
  } catch {
    return `${NO_HEADERS}, and the service worker that adds them could not start: a private window may forbid it, or ${SCRIPT} is missing.`;
  }
}

/** Call before the page starts. Gives true if it is being loaded again, isolated, and should not start. */
export async function isolatePage(): Promise<boolean> {
  const wasReloaded = takeMark();
  if (globalThis.crossOriginIsolated) return false;
  cause = await findObstacle(wasReloaded);
  if (!cause) location.reload();
  return !cause;
}
