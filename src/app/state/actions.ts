// Changes that concern the store alone. Those that reach the run or the picture are in `session/`.
import { PipelineError } from '../../solver/errors';
import { useApp, type AppState, type Message, type PanelName, type PointerTool } from './store';
import { layersOf, type ViewSettings } from './view-settings';

export const setView = (patch: Partial<ViewSettings>): void =>
  useApp.setState((state) => ({ view: { ...state.view, ...patch } }));
export const openPanel = (panel: PanelName | undefined): void => useApp.setState({ panel });
export const openDialog = (dialog: AppState['dialog']): void => useApp.setState({ dialog });
export const setTourOpen = (tourOpen: boolean): void => useApp.setState({ tourOpen });
export const setTool = (tool: PointerTool | undefined): void => useApp.setState({ tool });

/** They lie on the flow, so they bring it into view. */
export function toggleStreamlines(): void {
  const state = useApp.getState();
  const streamlines = !state.view.streamlines;
  setView({ streamlines, ...(streamlines && layersOf(state) === 'mesh' && { show: 'flow' }) });
}

export function requestCompare(): void {
  useApp.setState((state) => ({ panel: 'lab', compareRequests: state.compareRequests + 1 }));
}

export function requestBoundaries(): void {
  useApp.setState((state) => ({ boundaryRequests: state.boundaryRequests + 1 }));
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const detailsOf = (error: unknown): string | undefined => (error instanceof PipelineError ? error.details : undefined);

export function showError(error: unknown, remedy?: Message['remedy']): void {
  useApp.setState({ error: { text: messageOf(error), details: detailsOf(error), remedy } });
}

/** Says what went wrong, and what the page did about it. */
export function showFallback(error: unknown, instead: string): void {
  useApp.setState({ error: { text: `${messageOf(error)} ${instead}`, details: detailsOf(error) } });
}

export function addNotice(notice: Message): void {
  useApp.setState((state) => ({ notices: [...state.notices.filter((old) => old.text !== notice.text), notice] }));
}

export const showNotice = (text: string, remedy?: Message['remedy']): void => addNotice({ text, remedy });
export const showWarning = (text: string, warning: Message['warning']): void => addNotice({ text, warning });

export function dismissNotices(isOver: (notice: Message) => boolean): void {
  const { notices } = useApp.getState();
  if (notices.some(isOver)) useApp.setState({ notices: notices.filter((notice) => !isOver(notice)) });
}

export const dismissError = (): void => useApp.setState({ error: undefined });

export const dismissNotice = (notice: Message): void => dismissNotices((each) => each === notice);
