import { settingsFromQuery, settingsToQuery } from '../../engine/query';
import { parseSettings, type Settings } from '../../engine/settings';
import { EDGE_STYLES } from '../../mesh/palette';
import { COLOR_MAPS } from '../../view/color-maps';
import { FIELDS } from '../../view/view-api';
import { TWIN_SETTINGS, type Twin } from './request';
import { DEFAULT_VIEW, LAYERS, MAX_CONTOURS, SHADES, type ViewSettings } from './view-settings';

/** A link with no `v` is of this version. A release that changes the meaning of a key writes a higher one. */
const LINK_VERSION = '1';

/** What is the user's own goes after the #, which a browser never sends to the server, and which may be long. */
const OF_A_CASE_FILE = ['case', 'caseText', 'set'];
const OF_A_MESH_FILE = ['file', 'boundary'];
const IN_FRAGMENT = [...OF_A_CASE_FILE, ...OF_A_MESH_FILE];

/** What a link holds. */
export interface Link {
  readonly settings: Settings;
  readonly view: ViewSettings;
  readonly twin?: Twin;
  /** Whether the mesh is the Gmsh sample. */
  readonly sample: boolean;
  /** The name of the user's own mesh, which the link's case and boundary kinds are for. */
  readonly meshName?: string;
  readonly embedded: boolean;
}

interface Codec<Value> {
  readonly allowed: string;
  /** Gives nothing for text that is not allowed. */
  read(text: string): Value | undefined;
  write(value: Value): string;
}

const oneOf = <const Choice extends string>(choices: readonly Choice[]): Codec<Choice> => ({
  allowed: `one of ${choices.join(', ')}`,
  read: (text) => choices.find((choice) => choice === text),
  write: String,
});

const flag: Codec<boolean> = {
  allowed: '0 or 1',
  read: (text) => (['', '1', 'true'].includes(text) ? true : ['0', 'false'].includes(text) ? false : undefined),
  write: (value) => (value ? '1' : '0'),
};

const upTo = (most: number): Codec<number> => ({
  allowed: `a whole number from 0 to ${most}`,
  read: (text) => (/^\d+$/.test(text) && Number(text) <= most ? Number(text) : undefined),
  write: String,
});

/** Numbers that the picture's f32 can hold, or none at all. */
function readNumbers(text: string, count: number): number[] {
  const numbers = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  return numbers.length === count && numbers.every((value) => Math.abs(value) < 1e30) ? numbers : [];
}

const VIEW_CODECS: { [Name in keyof Required<ViewSettings>]: Codec<Required<ViewSettings>[Name]> } = {
  show: oneOf(['auto', ...LAYERS]),
  field: oneOf(['auto', ...FIELDS]),
  colorMap: oneOf(['auto', ...COLOR_MAPS]),
  range: {
    allowed: 'auto, or LOW,HIGH with LOW below HIGH',
    read(text) {
      const [low, high] = readNumbers(text, 2);
      return text === 'auto' ? text : low < high ? [low, high] : undefined;
    },
    write: String,
  },
  contours: upTo(MAX_CONTOURS),
  streamlines: flag,
  shade: oneOf(SHADES),
  patterns: oneOf(['auto', 'on', 'off']),
  graph: flag,
  isolate: upTo(EDGE_STYLES.length),
  cut: {
    allowed: 'AXIS,POSITION with AXIS x, y or z and POSITION from 0 to 1',
    read(text) {
      const axis = oneOf(['x,', 'y,', 'z,']).read(text.slice(0, 2)) && oneOf(['x', 'y', 'z']).read(text[0]);
      const [position] = readNumbers(text.slice(2), 1);
      return axis && position >= 0 && position <= 1 ? { axis, position } : undefined;
    },
    write: (cut) => (cut === 'auto' ? cut : `${cut.axis},${cut.position}`),
  },
  isosurface: {
    allowed: 'a number from 0 to 1',
    read: (text) => readNumbers(text, 1).find((share) => share >= 0 && share <= 1),
    write: String,
  },
  paced: flag,
  camera: {
    allowed: 'X,Y,Z,WIDTH,YAW,PITCH with a positive WIDTH',
    read(text) {
      const [x, y, z, width, yaw, pitch] = readNumbers(text, 6);
      return width > 1e-30 ? { x, y, z, width, yaw, pitch } : undefined;
    },
    write({ x, y, z, width, yaw, pitch }) {
      // A ten-thousandth of the view is less than a pixel, wherever the mesh lies.
      const decimals = Math.min(40, Math.max(0, 4 - Math.floor(Math.log10(width))));
      const lengths = [x, y, z, width].map((length) => Number(length.toFixed(decimals)));
      return [...lengths, Number(yaw.toFixed(1)), Number(pitch.toFixed(1))].join();
    },
  },
};
const VIEW_NAMES = Object.keys(VIEW_CODECS) as (keyof ViewSettings)[];

const twinCodec: Codec<Twin> = {
  allowed: `a list such as degree:2,method:greedy, of ${TWIN_SETTINGS.join(', ')}`,
  read(text) {
    const pairs = text ? text.split(',').map((pair) => pair.split(':')) : [];
    const names = pairs.flatMap(([name, ...values]) => (values.length === 1 && oneOf(TWIN_SETTINGS).read(name)) || []);
    if (names.length < pairs.length) return undefined;
    try {
      const parsed = parseSettings(Object.fromEntries(pairs));
      return Object.fromEntries(names.map((name) => [name, parsed[name]]));
    } catch {
      return undefined;
    }
  },
  write: (twin) =>
    Object.entries(twin)
      .map((pair) => pair.join(':'))
      .join(),
};

/** Takes the query and the fragment. A bad value falls back to its default, and earns a note. */
export function readLink(address: string): Link & { notes: string[] } {
  const [search, fragment = ''] = address.split(/#(.*)/s);
  const query = new URLSearchParams(search);
  for (const [name, value] of new URLSearchParams(fragment)) if (IN_FRAGMENT.includes(name)) query.append(name, value);
  const { settings, notes } = settingsFromQuery(query);
  function read<Value>(name: string, codec: Codec<Value>): Value | undefined {
    const text = query.get(name);
    const value = text === null ? undefined : codec.read(text);
    if (text !== null && value === undefined) {
      notes.push(
        `In this link, ${name} must be ${codec.allowed}, not "${text.slice(0, 60)}". The default is used instead.`,
      );
    }
    return value;
  }
  read('v', oneOf([LINK_VERSION]));
  const entries = VIEW_NAMES.map((name) => [name, read<unknown>(name, VIEW_CODECS[name]) ?? DEFAULT_VIEW[name]]);
  const view = Object.fromEntries(entries) as ViewSettings;
  const [sample = false, embedded = false] = [read('sample', flag), read('embed', flag)];
  const meshName = query.get('file') || undefined;
  return { settings, view, twin: read('twin', twinCodec), sample, meshName, embedded, notes };
}

/** A query that holds only what differs from the defaults, with its question mark unless it is empty, and any fragment. */
export function writeLink({ settings, view, twin, sample, meshName, embedded }: Link): string {
  const query = settingsToQuery(settings);
  if (sample) query.set('sample', '1');
  if (meshName) query.set('file', meshName);
  if (twin) query.set('twin', twinCodec.write(twin));
  for (const name of VIEW_NAMES) {
    const codec: Codec<unknown> = VIEW_CODECS[name];
    const [text, usual] = [view[name], DEFAULT_VIEW[name]].map((value) =>
      value === undefined ? '' : codec.write(value),
    );
    if (text !== usual) query.set(name, text);
  }
  if (embedded) query.set('embed', '1');
  const own = [...(settings.caseText === undefined ? [] : OF_A_CASE_FILE), ...(meshName ? OF_A_MESH_FILE : [])];
  const fragment = new URLSearchParams([...query].filter(([name]) => own.includes(name)));
  for (const name of fragment.keys()) query.delete(name);
  // Commas and colons are safe in a query, and easier to read as they are.
  const [search, hash] = [query, fragment].map((part) => part.toString().replaceAll('%2C', ',').replaceAll('%3A', ':'));
  return `${search && `?${search}`}${hash && `#${hash}`}`;
}
