// The text in the editor. Sliders and bodies change it too, and the run follows it whenever it has no mistake.
import { create } from 'zustand';
import { type Case, caseOf, caseTextOf } from '../../../cases';
import { CaseError, type Place } from '../../../cases/errors';
import { setValue, valueAt } from '../../../cases/rewrite';
import type { Settings } from '../../../engine/settings';
import { editCase } from '../../session/editing';
import { messageOf, showError } from '../../state/actions';
import { outlivesItsStart } from '../../state/edit';
import { useApp } from '../../state/store';

export interface Fault {
  readonly text: string;
  readonly place?: Place;
}

interface Draft {
  readonly text: string;
  /** The last text that could be read, and its case. */
  readonly sound: { readonly text: string; readonly flowCase: Case };
  /** Why the text does not run. */
  readonly fault?: Fault;
  /** Why the last move of a slider or a body was not written into it. */
  readonly refusal?: string;
  /** The user's choice, in place of the case's. */
  readonly keepsFlow?: boolean;
}

/** How long the text must rest before it runs, in milliseconds. */
export const AFTER = { typing: 800, nudge: 200, drop: 0 } as const;

/** With the parameters that a link or a setting has changed written in. */
function textOf(settings: Settings): string {
  const { set, mach, angle } = settings;
  return Object.entries({ mach, angle, ...set }).reduce(
    (text, [name, value]) =>
      value === undefined || valueAt(text, ['parameters', name]) === undefined
        ? text
        : setValue(text, ['parameters', name], JSON.stringify(value)),
    caseTextOf(settings)
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n'),
  );
}

const read = (text: string): Draft['sound'] => ({
  text,
  flowCase: caseOf({ case: useApp.getState().settings.case, caseText: text }),
});

function draftOf(settings: Settings): Draft {
  const text = textOf(settings);
  return { text, sound: { text, flowCase: caseOf(settings) } };
}

export const useDraft = create<Draft>(() => draftOf(useApp.getState().settings));

let timer: ReturnType<typeof setTimeout> | undefined;
/** While edits are on their way: their texts, and the one that a failure would bring back. */
const expected = new Set<string>();
let sending = 0;

/** Texts that had a mistake when their case was left, by the text that was in force. They come back with it. */
const unfinished = new Map<string, Draft>();

// Another case, Back, or a setting elsewhere on the page replaces the draft.
useApp.subscribe(({ settings }, before) => {
  if (settings === before.settings) return;
  const text = textOf(settings);
  if (settings.case !== before.settings.case) useDraft.setState({ keepsFlow: undefined });
  if (text === textOf(before.settings) || expected.has(text)) return;
  clearTimeout(timer);
  const left = useDraft.getState();
  if (left.fault) unfinished.set(textOf(before.settings), left);
  useDraft.setState({ fault: undefined, ...(unfinished.get(text) ?? draftOf(settings)), refusal: undefined });
  unfinished.delete(text);
});

export const keepsFlowOf = ({ keepsFlow, sound }: Draft): boolean => keepsFlow ?? outlivesItsStart(sound.flowCase);
export const setKeepsFlow = (keepsFlow: boolean): void => useDraft.setState({ keepsFlow });
export const refuse = (refusal: string | undefined): void => useDraft.setState({ refusal });

function describe(error: unknown): Fault {
  if (!(error instanceof CaseError)) return { text: messageOf(error) };
  const { place, reason } = error;
  return { place, text: place ? `Line ${place.line}: ${reason}` : reason[0].toUpperCase() + reason.slice(1) };
}

const initialOf = (text: string): string =>
  ['density', 'u', 'v', 'w', 'pressure', 'temperature'].map((part) => valueAt(text, ['initial', part])).join();

export async function runDraft(): Promise<void> {
  clearTimeout(timer);
  const { text } = useDraft.getState();
  const onFault = (error: unknown): void => {
    if (useDraft.getState().text === text) useDraft.setState({ fault: describe(error) });
    if (useApp.getState().panel !== 'case') showError(error);
  };
  try {
    useDraft.setState({ sound: read(text), fault: undefined });
  } catch (error) {
    return onFault(error);
  }
  const inForce = textOf(useApp.getState().settings);
  if (text === inForce) return;
  expected.add(inForce).add(text);
  sending++;
  // Whoever types a new initial state wants to see it.
  const keepsFlow = keepsFlowOf(useDraft.getState()) && initialOf(text) === initialOf(inForce);
  await editCase(text, keepsFlow, onFault);
  if (--sending === 0) expected.clear();
}

export function typeText(text: string, wait: number = AFTER.typing): void {
  useDraft.setState({ text, refusal: undefined, ...(objectionTo(text) === undefined && { sound: read(text) }) });
  clearTimeout(timer);
  timer = setTimeout(() => void runDraft(), wait);
}

export const revertDraft = (): void => typeText(textOf(useApp.getState().settings), AFTER.drop);

/** Why a case with this text would be refused, if it would. */
export function objectionTo(text: string): string | undefined {
  try {
    return void read(text);
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    return error.reason[0].toUpperCase() + error.reason.slice(1);
  }
}

/** Rewrites the text for a control. A change that would spoil the case is refused, and gives false. */
export function rewrite(change: (text: string) => string, wait: number): boolean {
  const { text, sound } = useDraft.getState();
  const next = text === sound.text ? change(text) : undefined;
  const refusal = next === undefined ? 'Mend the case file first.' : objectionTo(next);
  refuse(refusal);
  if (next === undefined || refusal !== undefined) return false;
  typeText(next, wait);
  return true;
}
