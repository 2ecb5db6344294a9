/** The tables of a case file that hold a state of the gas. */
import { KINDS } from '../dg/boundary-kinds';
import type { Gas } from '../dg/euler';
import { BOUNDARY_KINDS } from '../dg/problem';
import { type Case, CASE_BOUNDARY_KINDS, type CaseBoundary, type CaseState } from './case';
import type { Entry } from './entry';
import { quote } from './errors';
import type { Term } from './formula-builder';
import { above, type Parameters } from './parameters';

const STATE_KEYS = ['density', 'u', 'v', 'w', 'pressure', 'temperature'] as const;
type StateEntries = { readonly [Key in (typeof STATE_KEYS)[number]]?: Entry };

/** A side's condition is one byte, and the first four are taken. */
const MOST_BOUNDARIES = 252;

/** Density, u, v, w and pressure, each with the entry that gave it. */
type Parts = readonly { readonly term: Term; readonly entry?: Entry }[];

class StateReader {
  constructor(
    private readonly parameters: Parameters,
    private readonly gas: Gas,
  ) {}

  /** Gas at rest with a density and a temperature of 1. */
  get resting(): Parts {
    return [1, 0, 0, 0, this.gas.constant].map((value) => ({ term: this.parameters.builder.leaf(value) }));
  }

  /** What the entries leave out comes from `base`. A temperature sets the density, or the pressure if that is given. */
  read({ density, u, v, w, pressure, temperature }: StateEntries, base: Parts): Parts {
    const { parameters } = this;
    const { builder } = parameters;
    const parts = [density, u, v, w, pressure].map((entry, at) =>
      entry ? { term: parameters.term(entry), entry } : base[at],
    );
    if (!temperature) return parts;
    if (density && pressure) temperature.fail('give only two of density, pressure and temperature.');
    const ratio = builder.apply('*', builder.leaf(this.gas.constant), parameters.term(temperature));
    if (density) return parts.with(4, { term: builder.apply('*', parts[0].term, ratio), entry: temperature });
    return parts.with(0, { term: builder.apply('/', parts[4].term, ratio), entry: temperature });
  }

  finish(table: Entry, all: Parts): CaseState {
    // Without its w, a state serves the plane too.
    const parts = this.parameters.builder.constantOf(all[3].term) === 0 ? all.toSpliced(3, 1) : all;
    const state = this.parameters.formula(
      table,
      parts.map(({ term }) => term),
    );
    return { state, places: parts.map(({ entry }) => entry?.place) };
  }

  boundary(table: Entry, base: Parts): CaseBoundary {
    const { name, place } = table;
    const { kind: kindEntry, with: partner, ...state } = table.table(['kind', 'with', ...STATE_KEYS]);
    const kind =
      kindEntry?.choice(CASE_BOUNDARY_KINDS) ??
      table.fail(`boundary ${quote(name)} needs a kind: ${CASE_BOUNDARY_KINDS.join(', ')}.`);
    const refuse = (...entries: (Entry | undefined)[]): void =>
      entries.forEach((entry) => entry?.fail(`a boundary of kind ${kind} takes no ${quote(entry.name)}.`));
    if (kind !== 'periodic') refuse(partner);
    const takes: readonly string[] = kind === 'periodic' || kind === 'interior' ? [] : KINDS[kind].takes;
    refuse(...Object.values(state).filter((entry) => !takes.includes(entry.name)));
    if (kind === 'periodic') {
      if (!partner || partner.text() === name) table.fail('a periodic boundary needs another, as in with = "right".');
      return { name, place, kind, partner: partner.text() };
    }
    if (kind === 'no-slip') {
      const [, u, v, w, heat] = this.read({ ...state, temperature: undefined }, this.resting);
      const { builder } = this.parameters;
      const { temperature: entry } = state;
      const held = entry ? { term: builder.apply('*', heat.term, this.parameters.term(entry)), entry } : heat;
      const outside = this.finish(table, [this.resting[0], u, v, w, held]);
      return { name, place, kind, outside, isIsothermal: entry !== undefined };
    }
    // Only the kinds that every problem has can go without a state of their own.
    const isDefault = Object.keys(state).length === 0 && [...BOUNDARY_KINDS, 'interior'].includes(kind);
    return {
      name,
      place,
      kind,
      outside: isDefault ? undefined : this.finish(table, this.read(state, base)),
    };
  }
}

function checkPartners(boundaries: readonly CaseBoundary[], tables: readonly Entry[]): void {
  boundaries.forEach(({ name, partner }, at) => {
    const rival = boundaries.find(
      (other) => other.name !== name && (other.name === partner ? other.partner !== name : other.partner === partner),
    );
    if (partner !== undefined && rival) {
      tables[at].fail(
        `${quote(partner)} cannot be joined to ${quote(name)}: line ${rival.place.line} gives it another use.`,
      );
    }
  });
}

export function readStates(
  tables: { readonly initial: Entry; readonly exact?: Entry; readonly boundary?: Entry },
  parameters: Parameters,
  gas: Gas,
): Pick<Case, 'initial' | 'exact' | 'boundaries'> {
  const reader = new StateReader(parameters, gas);
  const given = tables.initial.table(STATE_KEYS);
  if ([given.density, given.pressure, given.temperature].filter(Boolean).length < 2) {
    tables.initial.fail('[initial] needs two of density, pressure and temperature.');
  }
  const initial = reader.read(given, reader.resting);
  const { until, ...exactEntries } = tables.exact?.table([...STATE_KEYS, 'until']) ?? {};
  const exact = reader.read(exactEntries, initial);
  const boundaryTables = tables.boundary?.entries() ?? [];
  boundaryTables[MOST_BOUNDARIES]?.fail(`a case may have only ${MOST_BOUNDARIES} boundaries.`);
  const boundaries = boundaryTables.map((table) => reader.boundary(table, exact));
  checkPartners(boundaries, boundaryTables);
  return {
    initial: reader.finish(tables.initial, initial),
    exact: tables.exact && { ...reader.finish(tables.exact, exact), until: parameters.optional(until, above(0)) },
    boundaries,
  };
}
