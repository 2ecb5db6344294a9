import { lineBetween } from '../dg/analysis/line';
import { DEFAULT_GAS, type Gas } from '../dg/euler';
import { type Case, FIRST_FIELDS, FITS } from './case';
import { type CaseSource, Entry, placeIn } from './entry';
import { CaseError, type Fail, quote } from './errors';
import { findFriction } from './friction';
import { above, atLeast, type Overrides, Parameters, type Range, wholeBetween } from './parameters';
import { readRegion } from './read-region';
import { readStates } from './read-states';
import { parseToml } from './toml';

const VERSION = 1;
export const LONGEST_CASE = 50_000;
export const MIN_ELEMENTS = 10;
export const MAX_ELEMENTS = 5_000_000;
const USUAL_ELEMENTS = 4000;
const USUAL_STEADY: NonNullable<Case['steady']> = { tolerance: 1e-5, stepLimit: 30_000 };

const SHARE: Range = { words: 'from 0 to 1', holds: (value) => value >= 0 && value <= 1 };

const VALUES = ['version', 'title', 'description', 'mesh', 'until', 'steady'] as const;
const TABLES = [
  'settings',
  'parameters',
  'gas',
  'initial',
  'exact',
  'boundary',
  'reference',
  'integrals',
  'domain',
  'view',
] as const;
type Entries<Key extends string> = { readonly [Name in Key]?: Entry };
type Top = Entries<(typeof VALUES | typeof TABLES)[number]>;

/** UTF-8, or one of the encodings that editors on Windows save in. */
export function decodeCase(name: string, bytes: Uint8Array): string {
  const tooLong = `a case file may have only ${LONGEST_CASE} characters.`;
  if (bytes.length > 4 * LONGEST_CASE) throw new CaseError(name, undefined, `${tooLong} This may be a mesh.`);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return text.includes('\uFFFD') ? new TextDecoder('windows-1252').decode(bytes) : text;
}

function readTop({ name, text: written }: CaseSource): Top {
  const text = written.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const fail: Fail = (offset, reason) => {
    throw new CaseError(name, placeIn(text, offset), reason);
  };
  if (text.length > LONGEST_CASE) fail(LONGEST_CASE, `a case file may have only ${LONGEST_CASE} characters.`);
  const root = new Entry({ name, text }, { value: parseToml(text, fail), offset: 0, keyOffset: 0 }, 'a case file');
  // First, since a later version may have keys that this one does not know.
  const version = root.entries().find((entry) => entry.name === 'version');
  if (version && version.value !== VERSION) version.refuse(`${VERSION}, the only one that this Tait reads`);
  const top = root.table([...VALUES, ...TABLES]);
  for (const table of [top.initial, top.gas, top.domain, top.boundary, top.reference, top.view]) {
    const stray = table
      ?.entries()
      .find((entry) => VALUES.some((key) => key === entry.name) && !(entry.value instanceof Map));
    stray?.fail(`${quote(stray.name)} belongs above the first table.`);
  }
  return top;
}

function readGas({ gamma, constant, viscosity, prandtl }: Entries<keyof Gas>, parameters: Parameters): Gas {
  return {
    gamma: parameters.optional(gamma, above(1)) ?? DEFAULT_GAS.gamma,
    constant: parameters.optional(constant, above(0)) ?? DEFAULT_GAS.constant,
    viscosity: parameters.optional(viscosity, atLeast(0)) ?? DEFAULT_GAS.viscosity,
    prandtl: parameters.optional(prandtl, above(0)) ?? DEFAULT_GAS.prandtl,
  };
}

function readEnd({ until, steady }: Top, parameters: Parameters): Pick<Case, 'endTime' | 'steady'> {
  const isTable = steady?.value instanceof Map;
  if (!isTable && !steady?.flag()) return { endTime: parameters.optional(until, atLeast(0)) };
  until?.fail('give either until or steady, not both.');
  const { tolerance, steps } = isTable ? steady.table(['tolerance', 'steps']) : {};
  return {
    steady: {
      tolerance: parameters.optional(tolerance, above(0)) ?? USUAL_STEADY.tolerance,
      stepLimit: parameters.optional(steps, wholeBetween(1, 1e9)) ?? USUAL_STEADY.stepLimit,
    },
  };
}

function readMesh(
  { mesh, domain }: Top,
  parameters: Parameters,
  gas: Gas,
  states: Pick<Case, 'initial' | 'exact' | 'boundaries'>,
): Pick<Case, 'meshFile' | 'region' | 'regionPlace' | 'fit' | 'elements'> {
  if (/\p{Cc}/u.test(mesh?.text() ?? '')) mesh?.refuse('a path, with / in place of \\');
  if (!domain) return { meshFile: mesh?.text().replaceAll('\\', '/'), fit: 'names', elements: USUAL_ELEMENTS };
  mesh?.fail('give either mesh or [domain], not both.');
  const { elements, fit, ...shapes } = domain.table([
    'box',
    'outline',
    'body',
    'span',
    'turn',
    'ends',
    'elements',
    'fit',
  ]);
  const read = readRegion(domain, shapes, parameters);
  const periodic = states.boundaries.flatMap(({ name, partner }) =>
    partner === undefined || read.sweep?.ends.includes(name) ? [] : [[name, partner] as const],
  );
  const region = { ...read, periodic };
  return {
    region: { ...region, friction: findFriction(region, gas, states) },
    regionPlace: domain.place,
    fit: fit?.choice(FITS) ?? 'names',
    elements: parameters.optional(elements, wholeBetween(MIN_ELEMENTS, MAX_ELEMENTS)) ?? USUAL_ELEMENTS,
  };
}

function readReference(table: Entry | undefined, parameters: Parameters): Pick<Case, 'reference' | 'solidKeys'> {
  const { span, bodies, center, ...numbers } =
    table?.table(['length', 'area', 'span', 'bodies', 'center', 'density', 'u', 'v', 'w', 'pressure']) ?? {};
  const values = Object.values(numbers).map((entry) => [
    entry.name,
    parameters.number(entry, ['u', 'v', 'w'].includes(entry.name) ? undefined : above(0)),
  ]);
  const reference = {
    ...Object.fromEntries(values),
    ...(span && { span: span.choice(['y', 'z']) }),
    bodies: bodies?.list('a list of names, as in ["floor"]', 1, Infinity).map((item) => item.text()),
    center: center?.list('[x, y] or [x, y, z]', 2, 3).map((item) => parameters.number(item)),
    places: { bodies: bodies?.place, center: center?.place },
  };
  const solid = [
    numbers.area,
    reference.span === 'y' && span,
    reference.w && numbers.w,
    reference.center?.[2] && center,
  ];
  return { reference, solidKeys: solid.flatMap((entry) => (entry ? [{ name: entry.name, place: entry.place }] : [])) };
}

function readIntegrals(table: Entry | undefined, parameters: Parameters): Case['integrals'] {
  const entries = table?.entries() ?? [];
  if (!table || entries.length === 0) return undefined;
  const terms = entries.map((entry) => parameters.termOfFlow(entry));
  return { names: entries.map(({ name }) => name), formula: parameters.formula(table, terms) };
}

function readView(
  table: Entry | undefined,
  parameters: Parameters,
): Pick<Case, 'field' | 'range' | 'line' | 'view' | 'cut'> {
  const { field, range, line, box, cut } = table?.table(['field', 'range', 'line', 'box', 'cut']) ?? {};
  const [low, high] = range ? parameters.numbers(range, '[low, high]') : [];
  if (low >= high) range?.refuse('[low, high], with low < high');
  const [axis, position] = cut?.list('an axis and a share, as in ["z", 0.5]', 2) ?? [];
  const ends = line?.list('[x0, y0, x1, y1] or [x0, y0, z0, x1, y1, z1]', 4, 6).map((item) => parameters.number(item));
  if (ends?.length === 5) line?.refuse('four numbers or six');
  const [minX, minY, maxX, maxY] = box ? parameters.numbers(box, '[left, bottom, right, top]') : [];
  if (minX >= maxX || minY >= maxY) box?.refuse('[left, bottom, right, top], with left < right and bottom < top');
  return {
    field: field?.choice(FIRST_FIELDS) ?? 'density',
    range: range && [low, high],
    line: ends && lineBetween(ends),
    cut: cut && { axis: axis.choice(['x', 'y', 'z']), position: parameters.number(position, SHARE) },
    view: box && { minX, minY, maxX, maxY },
  };
}

/**
 * Reads a case file, or throws a CaseError. `set` must name parameters of the case. Those of `ifPresent` need not,
 * and give way to it.
 */
export function readCase(source: CaseSource, set: Overrides = {}, ifPresent: Overrides = {}): Case {
  const { name } = source;
  const top = readTop(source);
  const { initial } = top;
  if (!initial) throw new CaseError(name, undefined, 'a case needs an [initial] table, with density and pressure.');
  if (!top.mesh && !top.domain) {
    throw new CaseError(name, undefined, 'a case needs a [domain] table, or mesh = "FILE" above its first table.');
  }
  const gasEntries = top.gas?.table(['gamma', 'constant', 'viscosity', 'prandtl']) ?? {};
  const entries = top.parameters?.entries() ?? [];
  const present = Object.entries(ifPresent).filter(([key]) => entries.some((entry) => entry.name === key));
  const parameters = new Parameters(name, entries, gasEntries.gamma, { ...Object.fromEntries(present), ...set });
  const gas = readGas(gasEntries, parameters);
  const states = readStates({ ...top, initial }, parameters, gas);
  const settings =
    top.settings?.entries().map((entry) => ({ name: entry.name, value: entry.plain(), place: entry.place })) ?? [];
  return {
    name,
    title: top.title?.text() ?? name,
    description: top.description?.text() ?? '',
    parameters: parameters.listNumeric(),
    mach: parameters.constantNamed('mach'),
    angle: parameters.constantNamed('angle'),
    settings,
    hasShocks: !settings.some((setting) => setting.name === 'limiter' && setting.value === 'off'),
    ...readMesh(top, parameters, gas, states),
    ...readEnd(top, parameters),
    gas,
    ...states,
    ...readReference(top.reference, parameters),
    integrals: readIntegrals(top.integrals, parameters),
    ...readView(top.view, parameters),
    warnings: [...parameters.warnings],
  };
}
