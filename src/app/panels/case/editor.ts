import { defaultKeymap, history, historyKeymap, redo, undo } from '@codemirror/commands';
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { toml } from '@codemirror/legacy-modes/mode/toml';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { Annotation, type ChangeSpec, EditorState, type Text, type Transaction } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { useApp } from '../../state/store';
import { AFTER, type Fault, runDraft, typeText, useDraft } from './draft';

const COLORS = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--text-muted)', fontStyle: 'italic' },
  { tag: tags.string, color: 'var(--good)' },
  { tag: tags.number, color: 'var(--warning)' },
  { tag: tags.atom, color: 'var(--accent)', fontWeight: '600' },
]);

/** Marks a change that came from the draft, and so need not go back to it. */
const FROM_DRAFT = Annotation.define<boolean>();

const isUndoOrRedo = (change: Transaction): boolean => change.isUserEvent('undo') || change.isUserEvent('redo');

/** Only the part that differs, so that the cursor and the scroll stay. */
function changeBetween(old: string, next: string): ChangeSpec {
  const most = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === next[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: next.slice(head, next.length - tail) };
}

/** The word at the fault's place, or the whole line if there is none. */
function marksOf(fault: Fault | undefined, text: Text): Diagnostic[] {
  if (!fault?.place) return [];
  const line = text.line(Math.min(fault.place.line, text.lines));
  const from = Math.min(line.from + fault.place.column - 1, line.to);
  const word = /^([\w.-]+|\S)/.exec(line.text.slice(from - line.from))?.[0];
  const range = word ? { from, to: from + word.length } : { from: line.from, to: line.to };
  return [{ ...range, severity: 'error', message: fault.text }];
}

const createState = (): EditorState =>
  EditorState.create({
    doc: useDraft.getState().text,
    extensions: [
      lineNumbers(),
      history(),
      keymap.of([{ key: 'Mod-Enter', run: () => Boolean(runDraft()) }, ...defaultKeymap, ...historyKeymap]),
      StreamLanguage.define(toml),
      syntaxHighlighting(COLORS),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        'aria-label': 'Case file',
        tabindex: '0',
        title: 'The case runs when you stop typing, or on Ctrl + Enter. Ctrl + Z undoes a slider or a body too.',
      }),
      EditorView.updateListener.of(({ state, transactions }) => {
        if (transactions.some((each) => each.docChanged && !each.annotation(FROM_DRAFT)))
          typeText(state.doc.toString(), transactions.some(isUndoOrRedo) ? AFTER.nudge : AFTER.typing);
      }),
    ],
  });

/** The editor as its panel left it, with what can be undone in the case of this name. */
let kept: { readonly name: string; readonly state: EditorState } | undefined;

/** Ctrl + Z, and its redo, from a slider, a body or anywhere else that has no text of its own. */
function undoFromAnywhere(view: EditorView, event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented || !['z', 'y'].includes(key)) return;
  const field = event.target instanceof Element && event.target.closest('dialog, input:is([type=text], [type=number])');
  if (field && !field.closest('.case-panel')) return;
  event.preventDefault();
  (key === 'y' || event.shiftKey ? redo : undo)(view);
}

/** Puts the editor of the draft in an element. Gives the way to take it out. */
export function mountEditor(parent: HTMLDivElement): () => void {
  let name = kept?.name;
  const view = new EditorView({ parent, state: kept?.state ?? createState() });
  function follow(): void {
    const [{ text }, shown, now] = [useDraft.getState(), view.state.doc.toString(), useApp.getState().settings.case];
    // Undoing must not put the last case's text into another.
    if (text !== shown && now !== name) view.setState(createState());
    else if (text !== shown) view.dispatch({ changes: changeBetween(shown, text), annotations: FROM_DRAFT.of(true) });
    name = now;
  }
  const mark = (): void =>
    view.dispatch(setDiagnostics(view.state, marksOf(useDraft.getState().fault, view.state.doc)));
  follow();
  mark();
  const unsubscribe = useDraft.subscribe(({ fault }, before) => {
    follow();
    if (fault !== before.fault) mark();
  });
  const listening = new AbortController();
  addEventListener('keydown', (event) => undoFromAnywhere(view, event), { signal: listening.signal });
  return () => {
    listening.abort();
    unsubscribe();
    kept = { name: useApp.getState().settings.case, state: view.state };
    view.destroy();
  };
}
