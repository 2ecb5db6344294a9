import { Download, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { fileNameOf } from '../../state/edit';
import { useScene } from '../../state/scene';
import { useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { download } from '../../ui/download';
import { Checkbox } from '../../ui/fields';
import { formatCount } from '../../ui/format';
import '../shared/panels.css';
import { Bodies } from './Bodies';
import './case.css';
import { keepsFlowOf, revertDraft, setKeepsFlow, useDraft } from './draft';
import { mountEditor } from './editor';
import { Parameters } from './Parameters';

function save(): void {
  const { text, sound } = useDraft.getState();
  download(fileNameOf({ ...sound.flowCase, name: useApp.getState().settings.case }), text);
}

function Status(): ReactElement {
  const problem = useDraft(({ refusal, fault }) =>
    refusal ? `${refusal} Nothing was changed.` : fault && `${fault.text} The run is as it was.`,
  );
  const carriedAt = useApp((state) => state.journal.carriedAt);
  const notes = useScene()?.solvable?.notes ?? [];
  if (problem) {
    return (
      <p key="problem" className="case-status note" role="alert">
        {problem}
      </p>
    );
  }
  const origin = carriedAt
    ? `The flow was carried over at step ${formatCount(carriedAt)}. Reset starts it afresh.`
    : 'The run follows this file as you change it.';
  return <p className="case-status muted">{[origin, ...notes].join(' ')}</p>;
}

/** The button that opens the panel is far from it in the page's order, and on a phone is hidden by it. */
const takeFocus = (panel: HTMLElement | null): void => panel?.parentElement?.focus({ preventScroll: true });

export default function CasePanel(): ReactElement {
  const keepsFlow = useDraft(keepsFlowOf);
  const hasFault = useDraft((draft) => draft.fault !== undefined);
  return (
    <div className="case-panel" ref={takeFocus}>
      <Parameters />
      <Bodies />
      <div className="case-text" ref={mountEditor} />
      <div className="row">
        <Checkbox
          label="Keep the flow"
          help="After a change, go on from the flow as it is, and not from the initial state."
          value={keepsFlow}
          onChange={setKeepsFlow}
        />
        {hasFault && (
          <Button
            label="Revert"
            help="Go back to the text of the case that is running."
            icon={Undo2}
            onClick={revertDraft}
          />
        )}
        <Button
          label="Save case"
          help="Save this text as a file, for the page or for tait solve."
          icon={Download}
          onClick={save}
        />
      </div>
      <Status />
    </div>
  );
}
