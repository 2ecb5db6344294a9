import type { ReactElement } from 'react';
import { caseOf, CASE_NAMES, isCaseName } from '../../cases';
import { SETTING_HELP } from '../../engine/settings';
import { mostFaces } from '../../mesh/mesh';
import { applySettings } from '../session/actions';
import { useScene } from '../state/scene';
import { useApp } from '../state/store';
import { Choices, Select } from '../ui/fields';
import { AdvancedSolver } from './AdvancedSolver';
import { BackendChoice } from './BackendChoice';
import { BoundaryEditor } from './BoundaryEditor';
import { CHOICES, MAIN_ORDERS } from './choices';
import { LiveTimings } from './LiveTimings';
import { MeshPicker } from './MeshPicker';
import { MeshStatistics } from './MeshStatistics';
import { PictureOptions } from './PictureOptions';
import { SettingSelect } from './SettingFields';
import { TwinControls } from './TwinControls';

/** Stands in the list for an opened case file. */
const OPENED = 'opened';
const CASE_OPTIONS = CASE_NAMES.map((value) => ({ value, label: caseOf({ case: value }).title }));

function CasePicker(): ReactElement {
  const settings = useApp((state) => state.settings);
  const { title, description } = caseOf(settings);
  const isOpened = settings.caseText !== undefined;
  return (
    <>
      <Select
        label="Case"
        help={SETTING_HELP.case}
        options={
          isOpened
            ? [{ value: OPENED, label: isCaseName(settings.case) ? `${title} (edited)` : title }, ...CASE_OPTIONS]
            : CASE_OPTIONS
        }
        value={isOpened ? OPENED : settings.case}
        onChange={(chosen) => chosen !== OPENED && void applySettings({ case: chosen })}
      />
      <p className="muted case-description">{description}</p>
    </>
  );
}

function Coloring(): ReactElement {
  const isGreedy = useApp((state) => state.settings.method === 'greedy');
  const order = useApp((state) => state.settings.order);
  const mesh = useScene()?.prepared.colored.mesh;
  const sides = mesh ? mostFaces(mesh) : 3;
  return (
    <>
      <div data-tour="colors">
        <Choices
          label="Coloring"
          help={SETTING_HELP.method}
          options={[
            {
              value: 'minimal',
              label: `${sides} colors`,
              help: 'The fewest there can be: one for each side of an element (C).',
            },
            {
              value: 'greedy',
              label: `${2 * sides - 1} colors`,
              help: 'Plain greedy coloring, which takes up to this many (C).',
            },
          ]}
          value={isGreedy ? 'greedy' : 'minimal'}
          onChange={(method) => void applySettings({ method })}
        />
      </div>
      <div data-tour="order">
        <Choices
          label={CHOICES.order.label}
          options={CHOICES.order.options.filter(({ value }) => value === order || MAIN_ORDERS.includes(value))}
          help={SETTING_HELP.order}
          vertical
          value={order}
          onChange={(chosen) => void applySettings({ order: chosen })}
        />
      </div>
    </>
  );
}

export function Sidebar(): ReactElement {
  return (
    <aside className="sidebar" aria-label="Settings">
      <div className="group mesh-group">
        <CasePicker />
        <MeshPicker />
      </div>
      <div className="group colors-group">
        <h2>Colors, order and back end</h2>
        <Coloring />
        <BackendChoice />
        <LiveTimings />
        <MeshStatistics />
      </div>
      <div className="group">
        <h2>Solver</h2>
        <SettingSelect name="degree" />
        <SettingSelect name="adapt" />
      </div>
      <TwinControls />
      <div className="group folds">
        <BoundaryEditor />
        <PictureOptions />
        <AdvancedSolver />
      </div>
    </aside>
  );
}
