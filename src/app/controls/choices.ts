import { type Order, ORDER_LABELS, ORDERS } from '../../coloring/options';
import { MAX_ADAPT_LEVELS } from '../../dg/adapt/policy';
import { MAX_DEGREE } from '../../dg/scheme';
import type { Settings } from '../../engine/settings';
import { TWIN_SETTINGS } from '../state/request';
import type { Scene } from '../state/scene';
import type { Option } from '../ui/fields';

export type ChoiceName = (typeof TWIN_SETTINGS)[number] | 'limiter' | 'accelerate' | 'quads' | 'sides' | 'layers';

interface Choice<Value> {
  readonly label: string;
  readonly options: readonly Option<Value>[];
}

const upTo = (most: number, label: (value: number) => string): Option<number>[] =>
  Array.from({ length: most + 1 }, (_, value) => ({ value, label: label(value) }));

const MAIN_ORDER_HELP: Partial<Record<Order, string>> = {
  none: 'Leave elements and sides as they were read or generated.',
  renumber: "The paper's first step: number elements along the sides of color 1.",
  reorder: "The paper's second step: also sort each color's sides by their left element.",
  locality: "Tait's own order: neighbors in the mesh lie close in memory, for every color.",
};
/** Those of the first screen. Advanced has the rest. */
export const MAIN_ORDERS = Object.keys(MAIN_ORDER_HELP) as Order[];

/** The page's words for the settings that take one of a few values. */
export const CHOICES: { readonly [Name in ChoiceName]: Choice<Settings[Name]> } = {
  method: {
    label: 'Method',
    options: [
      { value: 'minimal', label: 'Minimal, fast' },
      { value: 'paper', label: "The paper's" },
      { value: 'greedy', label: 'Greedy' },
    ],
  },
  order: {
    label: 'Order',
    options: ORDERS.map((value) => ({ value, label: ORDER_LABELS[value], help: MAIN_ORDER_HELP[value] })),
  },
  degree: { label: 'Degree', options: upTo(MAX_DEGREE, String) },
  adapt: {
    label: 'Refinement',
    options: upTo(MAX_ADAPT_LEVELS, (levels) =>
      levels ? `${levels} ${levels > 1 ? 'levels' : 'level'}` : 'Fixed mesh',
    ),
  },
  surface: {
    label: 'Surface',
    options: [
      { value: 'colored', label: 'A pass per color' },
      { value: 'fused', label: 'Colors, fused' },
      { value: 'buffer', label: 'Buffer, then gather' },
      { value: 'atomic', label: 'Atomic adds' },
      { value: 'element', label: 'Each flux twice' },
    ],
  },
  layout: {
    label: 'Layout',
    options: [
      { value: 'auto', label: 'Automatic' },
      { value: 'blocked', label: 'By element' },
      { value: 'planar', label: 'By mode' },
    ],
  },
  flux: {
    label: 'Flux',
    options: [
      { value: 'all-speed', label: 'All-speed' },
      { value: 'lax-friedrichs', label: 'Lax–Friedrichs' },
      { value: 'hllc', label: 'HLLC' },
    ],
  },
  accelerate: {
    label: 'Accelerate',
    options: [
      { value: 'on', label: 'Steady runs' },
      { value: 'off', label: 'Off' },
    ],
  },
  quads: {
    label: 'Quads',
    options: [
      { value: 'keep', label: 'As they are' },
      { value: 'split', label: 'Split into triangles' },
    ],
  },
  sides: {
    label: 'Sides',
    options: [
      { value: 'auto', label: 'Curved where it helps' },
      { value: 'curved', label: 'Curved' },
      { value: 'straight', label: 'Straight' },
    ],
  },
  layers: {
    label: 'Wall layers',
    options: [
      { value: 'merge', label: 'Merged if inviscid' },
      { value: 'keep', label: 'As they are' },
    ],
  },
  limiter: {
    label: 'Limiter',
    options: [
      { value: 'auto', label: "The case's own" },
      { value: 'on', label: 'On' },
      { value: 'off', label: 'Off' },
    ],
  },
};

/** Names a scene by the settings in which it differs from the one beside it. */
export function describeDifference({ settings, prepared }: Scene, other: Scene): string {
  const describe = (name: ChoiceName): string | undefined => {
    const label = CHOICES[name].options.find(({ value }) => value === settings[name])?.label;
    if (name === 'degree') return `Degree ${label}`;
    return name === 'method' ? `${label} (${prepared.statistics.colors} colors)` : label;
  };
  const differing = TWIN_SETTINGS.filter((name) => settings[name] !== other.settings[name]);
  return differing.map(describe).join(' · ') || 'The same settings';
}
