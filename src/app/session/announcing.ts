import { addNotice, dismissNotices, requestBoundaries } from '../state/actions';
import type { Scene } from '../state/scene';
import type { Message } from '../state/store';
import { formatCount } from '../ui/format';

/** How the setup words its guesses, one by one and in the command's syntax. */
const isGuessNote = (text: string): boolean => text.startsWith('Guessed boundary kinds');
const isGuessWarning = (text: string): boolean => /^Boundary .* was taken as /s.test(text);

/** One message for all the boundary kinds that were guessed, which leads to the list of them. */
function describeGuesses({ groups, notes, warnings }: NonNullable<Scene['solvable']>): Message[] {
  const remedy = { label: 'Show the boundaries', help: 'List them, and give each a kind.', act: requestBoundaries };
  const weak = warnings.filter(isGuessWarning);
  if (weak.length > 0) {
    const text =
      weak.length === 1
        ? weak[0].replace(/ Give it a kind.*/s, '')
        : `The kinds of ${formatCount(weak.length)} boundaries were guessed, with little to go by: their names tell nothing.`;
    return [{ text, warning: 'problem', remedy }];
  }
  const count = groups.filter(({ source }) => source === 'guessed').length;
  const what = count === 1 ? 'The kind of one boundary was' : `The kinds of ${formatCount(count)} boundaries were`;
  return notes.some(isGuessNote) ? [{ text: `${what} guessed.`, remedy }] : [];
}

function listProblemMessages({ keys, solvable }: Scene): Message[] {
  if (!solvable) return [];
  const messages: Message[] = [
    ...solvable.notes.filter((text) => !isGuessNote(text)).map((text) => ({ text })),
    ...describeGuesses(solvable),
    ...solvable.warnings.filter((text) => !isGuessWarning(text)).map((text) => ({ text, warning: 'problem' as const })),
  ];
  // What is said of a case's own mesh is no news.
  return keys.domain.startsWith('case ') ? messages.filter(({ warning }) => warning) : messages;
}

/** Says what is new of a scene, and takes back what was true only of the one `before`. A link's own notes stay. */
export function announceScene(scene: Scene, before: Scene | undefined, isFromLink: boolean): void {
  const messages = listProblemMessages(scene);
  const isAmong = (all: readonly Message[], { text }: Message): boolean => all.some((each) => each.text === text);
  dismissNotices((notice) =>
    notice.warning ? notice.warning === 'problem' && !isAmong(messages, notice) : !notice.isUndo && !isFromLink,
  );
  const said = before?.keys.problem === scene.keys.problem ? listProblemMessages(before) : [];
  for (const message of messages) if (!isAmong(said, message)) addNotice(message);
  if (scene.keys.coloring !== before?.keys.coloring) for (const text of scene.prepared.notes) addNotice({ text });
}
