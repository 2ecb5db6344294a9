import { Plus, X } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { METHODS, type Order, ORDER_LABELS, ORDERS } from '../../../coloring/options';
import { MAX_DEGREE } from '../../../dg/scheme';
import { SETTING_HELP } from '../../../engine/settings';
import {
  type Choices,
  type Configuration,
  CONFIGURATION_KEYS,
  crossConfigurations,
  experimentConfigurations,
  sameConfiguration,
} from '../../../lab/configurations';
import { LAYOUTS, SURFACES } from '../../../solver/options';
import { useApp } from '../../state/store';
import { Button } from '../../ui/Button';
import { Fold } from '../../ui/containers';
import { Select } from '../../ui/fields';
import { nameConfiguration } from './names';
import { choose, labJob, measure, settingsFor, useLab } from './lab-store';

type Key = keyof Configuration;
const EVERY = 'every';
/** One value of each setting, or all of its values. */
type Pattern = Readonly<Record<Key, string | number>>;

const VALUES: Choices = {
  method: METHODS,
  order: ORDERS,
  surface: SURFACES,
  layout: LAYOUTS,
  degree: Array.from({ length: MAX_DEGREE + 1 }, (_, degree) => degree),
};
const LABELS: Record<Key, string> = {
  method: 'Coloring',
  order: 'Order',
  surface: 'Strategy',
  layout: 'Layout',
  degree: 'Degree',
};
const QUESTIONS: readonly { label: string; key: Key }[] = [
  { label: 'Strategies', key: 'surface' },
  { label: 'Orders', key: 'order' },
  { label: 'Layouts', key: 'layout' },
  { label: 'Degrees', key: 'degree' },
];

function matching(pattern: Pattern): Configuration[] {
  const choices = CONFIGURATION_KEYS.map((key) => [key, pattern[key] === EVERY ? VALUES[key] : [pattern[key]]]);
  return crossConfigurations(Object.fromEntries(choices));
}

/** The list of what to time, and the means to build any such list. */
export function Configurations(): ReactElement {
  const mesh = useLab((state) => state.mesh);
  const settings = settingsFor(
    mesh,
    useApp((state) => state.settings),
  );
  const list = useLab((state) => state.chosen) ?? experimentConfigurations(settings);
  const [edits, setEdits] = useState<Partial<Pattern>>({});
  const isBusy = labJob.useIsBusy();
  const pattern: Pattern = { ...settings, ...edits };
  const additions = matching(pattern).filter((one) => !list.some((other) => sameConfiguration(one, other)));
  return (
    <Fold title={`Configurations (${list.length})`} help="Choose what to time.">
      <div className="row">
        <Button
          label="The paper's experiment"
          help="List 5 and 3 colors in each of the paper's three orders and in Locality, and greedy colors on a sorted mesh."
          onClick={() => choose(undefined)}
        />
        {QUESTIONS.map(({ label, key }) => (
          <Button
            key={key}
            label={label}
            help={`List all ${label.toLowerCase()}, with the other settings as they are now.`}
            onClick={() => choose(matching({ ...settings, [key]: EVERY }))}
          />
        ))}
      </div>
      <ul className="lab-list" aria-label="To be timed">
        {list.map((one) => (
          <li key={nameConfiguration(one)}>
            {nameConfiguration(one)}
            <Button
              label={`Remove ${nameConfiguration(one)}`}
              help="Take this one off the list."
              icon={X}
              iconOnly
              variant="quiet"
              onClick={() => choose(list.filter((other) => other !== one))}
            />
          </li>
        ))}
      </ul>
      <div className="panel-columns" role="group" aria-label="Configurations to add">
        {CONFIGURATION_KEYS.map((key) => (
          <Select<string | number>
            key={key}
            label={LABELS[key]}
            help={SETTING_HELP[key]}
            value={pattern[key]}
            options={[...new Set([...VALUES[key], settings[key], EVERY])].map((value) => ({
              value,
              label: value === EVERY ? 'every one' : key === 'order' ? ORDER_LABELS[value as Order] : String(value),
            }))}
            onChange={(value) => setEdits({ ...edits, [key]: value })}
          />
        ))}
        <Button
          label={additions.length === 0 ? 'Already listed' : `Add ${additions.length}`}
          help="Add every combination of these choices to the list."
          icon={Plus}
          disabled={additions.length === 0}
          onClick={() => choose([...list, ...additions])}
        />
      </div>
      <Button
        label={`Time these ${list.length}`}
        help="Time the configurations in this list."
        variant="primary"
        disabled={isBusy || list.length === 0}
        onClick={measure}
      />
    </Fold>
  );
}
