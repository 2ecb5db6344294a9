// A service worker for hosts that cannot set headers. It adds the two that let the app's threads share memory.
// It stores nothing, so a new deployment shows at once, and it leaves every other page in its scope alone.
const folder = new URL('./', location.href).pathname;

function isOwn({ url, destination }) {
  const { origin, pathname } = new URL(url);
  if (origin !== location.origin) return false;
  if (destination === 'document') return pathname === folder || pathname === `${folder}index.html`;
  // A worker of an isolated page must be isolated too. Its imports need nothing.
  return destination === 'worker' && pathname.startsWith(`${folder}assets/`);
}

async function fetchIsolated(request) {
  // The page names the scripts of its deployment, so it must not come from the browser's cache unchecked.
  const response = await fetch(request, request.destination === 'document' ? { cache: 'no-cache' } : undefined);
  if (!response.ok) return response;
  const headers = new Headers(response.headers);
  headers.set('cross-origin-opener-policy', 'same-origin');
  headers.set('cross-origin-embedder-policy', 'require-corp');
  return new Response(response.body, { status: response.status, headers });
}

addEventListener('install', () => self.skipWaiting());
addEventListener('fetch', (event) => {
  if (isOwn(event.request)) event.respondWith(fetchIsolated(event.request));
});
