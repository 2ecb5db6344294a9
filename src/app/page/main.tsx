import '../ui/tokens.css';
import '../ui/controls.css';
import './page.css';
import './picture-area.css';
import './narrow.css';
import { createRoot } from 'react-dom/client';
import { followToggles } from '../panels/lab/live/follow-toggles';
import { isolatePage } from '../session/isolation';
import { connect } from '../session/actions';
import { followAddress } from '../session/navigation';
import { Page } from './Page';
import { listenForShortcuts } from './shortcuts';

function start(): void {
  connect();
  followAddress();
  followToggles();
  listenForShortcuts();
  createRoot(document.getElementById('root') as HTMLElement).render(<Page />);
}

// A page that is about to load again starts nothing, so the reload can lose nothing.
// From a timer, a fault reaches the listener in index.html that explains a blank page.
void isolatePage().then((isReloading) => isReloading || setTimeout(start));
