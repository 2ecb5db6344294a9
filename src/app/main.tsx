import './ui/tokens.css';
import './ui/controls.css';
import './page/page.css';
import './page/stage.css';
import './page/narrow.css';
import { createRoot } from 'react-dom/client';
import { followAddress } from './navigation';
import { Page } from './page/Page';
import { session } from './session/session';
import { listenForShortcuts } from './shortcuts';

session.connect();
followAddress();
listenForShortcuts();
createRoot(document.getElementById('root') as HTMLElement).render(<Page />);
