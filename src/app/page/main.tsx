import '../ui/tokens.css';
import '../ui/controls.css';
import './page.css';
import './picture-area.css';
import './narrow.css';
import { createRoot } from 'react-dom/client';
import { followToggles } from '../panels/lab/live/follow-toggles';
import { connect } from '../session/actions';
import { followAddress } from '../session/navigation';
import { Page } from './Page';
import { listenForShortcuts } from './shortcuts';

connect();
followAddress();
followToggles();
listenForShortcuts();
createRoot(document.getElementById('root') as HTMLElement).render(<Page />);
