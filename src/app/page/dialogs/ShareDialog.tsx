import './dialogs.css';
import { Code, Download, Image, Link, Trash2, Video, type LucideIcon } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { WRITE_FORMATS } from '../../../mesh/formats/list';
import { MAX_CAPTURE_SIZE } from '../../../view/view-api';
import { forgetRuns } from '../../session/keeping';
import { hasOwnFile, linkOf } from '../../session/navigation';
import { saveCheckpoint, saveFlowFile, saveMesh, savePicture, saveSu2Case, startVideo } from '../../session/saving';
import { openDialog, showError } from '../../state/actions';
import { writeLink } from '../../state/link';
import { useScene } from '../../state/scene';
import { useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { Dialog, Note } from '../../ui/containers';
import { Checkbox, NumberField, Select } from '../../ui/fields';

const LEAST_SIZE = 200;
const close = (): void => openDialog(undefined);

interface TaskProps {
  readonly label: string;
  readonly help: string;
  readonly icon: LucideIcon;
  readonly disabled?: boolean;
  readonly done?: string;
  readonly work: () => Promise<void>;
}

/** A button that says when its work is under way and done. A fault closes the dialog, which would hide the alert. */
function Task({ work, done = 'Saved', disabled, ...button }: TaskProps): ReactElement {
  const [status, setStatus] = useState<'' | 'Working…' | 'done'>('');
  async function perform(): Promise<void> {
    setStatus('Working…');
    try {
      await work();
      setStatus('done');
    } catch (error) {
      close();
      showError(error);
    }
  }
  return (
    <span className="task">
      <Button {...button} disabled={disabled} onClick={() => status === 'Working…' || void perform()} />
      <span className="muted" aria-live="polite">
        {status === 'done' ? done : status}
      </span>
    </span>
  );
}

async function copy(text: string): Promise<void> {
  if (!navigator.clipboard) throw new Error('This browser lets only secure pages copy. Select the link and copy it.');
  await navigator.clipboard.writeText(text);
}

function LinkSection(): ReactElement {
  const addressOf = (embedded: boolean): string =>
    `${location.origin}${location.pathname}${writeLink({ ...linkOf(useApp.getState()), embedded })}`;
  const frame = (): string =>
    `<iframe src="${addressOf(true).replaceAll('&', '&amp;')}" title="Tait" width="800" height="400" allow="cross-origin-isolated"></iframe>`;
  return (
    <section className="stack">
      <h3>Link</h3>
      <input
        className="address"
        type="text"
        aria-label="Link to this view"
        title="It holds the settings and the view."
        readOnly
        value={addressOf(false)}
        onFocus={(event) => event.target.select()}
      />
      {useApp(hasOwnFile) && (
        <Note warning>
          The link holds the case and the boundary kinds, but cannot hold your own mesh. Send its file with it, or a
          checkpoint.
        </Note>
      )}
      <div className="tasks">
        <Task
          label="Copy link"
          help="Copy a link with these settings and this view."
          icon={Link}
          done="Copied"
          work={() => copy(addressOf(false))}
        />
        <Task
          label="Copy embed code"
          help="Copy an iframe that shows only the picture and its start button."
          icon={Code}
          done="Copied"
          work={() => copy(frame())}
        />
      </div>
    </section>
  );
}

function PictureSection(): ReactElement {
  const [options, setOptions] = useState({ width: 1920, height: 1080, legend: true });
  const sizeField = (name: 'width' | 'height', label: string): ReactElement => (
    <NumberField
      label={label}
      help={`In pixels, from ${LEAST_SIZE} to ${MAX_CAPTURE_SIZE}.`}
      value={options[name]}
      onChange={(size) =>
        setOptions({ ...options, [name]: Math.min(MAX_CAPTURE_SIZE, Math.max(LEAST_SIZE, Math.round(size))) })
      }
    />
  );
  return (
    <section className="stack">
      <h3>Picture and video</h3>
      <div className="tasks">
        {sizeField('width', 'Width')}
        {sizeField('height', 'Height')}
      </div>
      <Checkbox
        label="With legend and caption"
        help="Add a strip with the edge colors, the color bar and the time."
        value={options.legend}
        onChange={(legend) => setOptions({ ...options, legend })}
      />
      <div className="tasks">
        <Task label="Save PNG" help="Save the picture at this size." icon={Image} work={() => savePicture(options)} />
        <Task
          label="Record video"
          help="March the flow and record it, until the case ends or you press Save video."
          icon={Video}
          work={() => startVideo(options).then(close)}
        />
      </div>
    </section>
  );
}

function DataSection(): ReactElement {
  const [extension, setExtension] = useState<string>(WRITE_FORMATS[0].extension);
  const hasNoFlow = !useScene()?.solvable;
  return (
    <section className="stack">
      <h3>Data</h3>
      <div className="tasks">
        <Select
          label="Format"
          help="The file format of the colored mesh."
          options={WRITE_FORMATS.map((format) => ({
            value: format.extension,
            label: `${format.title} (${format.extension})`,
          }))}
          value={extension}
          onChange={setExtension}
        />
        <Task
          key={extension}
          label="Save mesh"
          help="Save the mesh in memory order, with its colors and boundary names."
          icon={Download}
          work={() => saveMesh(extension)}
        />
        <Task
          label="Save flow"
          help="Save the solution as a VTU file for ParaView, with the detail inside each element."
          icon={Download}
          disabled={hasNoFlow}
          work={saveFlowFile}
        />
        <Task
          label="Save checkpoint"
          help="Save the mesh, the settings and the solution. Open the file like a mesh to go on."
          icon={Download}
          disabled={hasNoFlow}
          work={saveCheckpoint}
        />
        <Task
          label="Save SU2 case"
          help="Save the mesh, the boundaries and the gas as a zip that SU2 can run on a cluster."
          icon={Download}
          disabled={hasNoFlow}
          work={saveSu2Case}
        />
      </div>
    </section>
  );
}

const COPIES = {
  kept: 'It keeps your last few meshes, cases and flows, so that a reload brings a run back. They never leave this machine.',
  'too large': 'This flow is too large for it to keep through a reload. Save a checkpoint.',
  refused: 'It refused to keep this run, so a reload may lose it. Save a checkpoint.',
  forgotten: 'It keeps nothing more until this page is loaded again.',
};

function KeptSection(): ReactElement {
  const kept = useApp((state) => state.copy ?? 'kept');
  return (
    <section className="stack">
      <h3>In this browser</h3>
      <p className="muted">{COPIES[kept]}</p>
      <div className="tasks">
        <Task
          label="Forget my runs"
          help="Delete all that this browser has kept of your meshes, cases and flows. The run on the page stays."
          icon={Trash2}
          done="Forgotten"
          work={forgetRuns}
        />
      </div>
    </section>
  );
}

export default function ShareDialog(): ReactElement {
  return (
    <Dialog title="Share and save" onClose={close}>
      <div className="dialog-sections">
        <LinkSection />
        <PictureSection />
        <DataSection />
        <KeptSection />
      </div>
    </Dialog>
  );
}
