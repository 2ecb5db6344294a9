// What a comparison comes to, in plain sentences.
import { isSorted } from '../coloring/options';
import { type Comparison, explain, fastestRow, judge, judgeControl, ROUNDS_TO_JUDGE, type Row } from './comparison';
import { labelRow, needsColoring } from './configurations';
import { PAPER_DEGREE, paperSpeedup } from './paper-timings';
import type { Speedup } from './statistics';

export const formatRatio = (ratio: number): string => ratio.toFixed(2);

export const formatInterval = ({ speedupLow, speedupHigh }: Speedup): string =>
  `${formatRatio(speedupLow)} to ${formatRatio(speedupHigh)}`;

export function nameDevice({ backend, software }: Comparison): string {
  return backend === 'cpu' ? 'CPU' : software ? 'software adapter' : 'GPU';
}

/** A plural phrase, such as "3 colors with “Locality”". */
function phrase(row: Row, rows: readonly Row[]): string {
  const [colors, order, ...traits] = labelRow(row, rows).split(', ');
  const rest = traits.filter((trait) => trait !== 'colored');
  return `${colors} with “${order}”${rest.length > 0 ? ` (${rest.join(', ')})` : ''}`;
}

function describeStanding(comparison: Comparison, row: Row, against?: Row): string {
  const judgement = judge(comparison, row, against);
  const rival = against ? 'them' : 'the baseline';
  const ratio = `${formatRatio(judgement.speedup)} times as fast`;
  const interval = formatInterval(judgement);
  const subject = phrase(row, comparison.rows);
  if (comparison.rounds < ROUNDS_TO_JUDGE) return `${subject} run about ${ratio}, by too few rounds to be sure`;
  if (judgement.decision === 'same') return `${subject} run as fast as ${rival}, to within 2% (${interval})`;
  if (judgement.decision === 'undecided') return `${subject} cannot be told from ${rival}: ${ratio} (${interval})`;
  return `${subject} run ${judgement.decision === 'slower' ? 'only ' : ''}${ratio} (${interval})`;
}

/** On a small mesh, fewer colors save launches, which would pass for the paper's saving of memory traffic. */
function blameLaunches(comparison: Comparison, row: Row): string[] {
  const baseline = comparison.rows[comparison.baseline];
  const { speedup, decision } = judge(comparison, row);
  const saved = explain(comparison, baseline).launchShare * (1 - row.dispatchesPerStep / baseline.dispatchesPerStep);
  if (decision !== 'faster' || saved < 0.5 * (1 - 1 / speedup)) return [];
  return [
    `Most of that gain is from ${row.dispatchesPerStep} launches a step in place of ${baseline.dispatchesPerStep}, not from memory.`,
  ];
}

const isSortedGreedy = ({ method, order, surface }: Row): boolean =>
  method === 'greedy' && isSorted(order) && surface === 'colored';

/** A mesher's order is easy to beat, so the same rows are set against the fastest that a production code would have. */
function setAgainstSorted(comparison: Comparison, named: readonly Row[]): string[] {
  const { rows } = comparison;
  const baseline = rows[comparison.baseline];
  const rivals = rows.filter((row) => isSortedGreedy(row) && row.degree === baseline.degree);
  const standing = named.filter((row) => !isSortedGreedy(row));
  if (rivals.length === 0 || isSortedGreedy(baseline) || standing.length === 0) return [];
  const sorted = fastestRow(rivals);
  const clauses = standing.map((row) => describeStanding(comparison, row, sorted));
  return [`Most codes sort their mesh first. Against ${phrase(sorted, rows)}, ${clauses.join(', and ')}.`];
}

/** The paper's best row if it is here, and then the fastest: against the baseline, and then against a sorted mesh. */
export function conclude(comparison: Comparison): string {
  const { rows, rounds, ending, lead } = comparison;
  const baseline = rows[comparison.baseline];
  if (lead?.rows[lead.baseline].place === baseline.place) {
    const rest = ending ? 'The other rows were not finished.' : 'Now every row is being timed, and this one afresh.';
    return `${conclude(lead)} ${rest}`;
  }
  const others = rows.filter((row) => row !== baseline);
  if (rounds === 0 || others.length === 0) return '';
  const ranked = others.toSorted((a, b) => judge(comparison, b).speedup - judge(comparison, a).speedup);
  const [fastest] = ranked;
  const papers = others.find((row) => row.colors === 3 && row.order === 'reorder' && paperSpeedup(row, baseline));
  const first = papers ?? fastest;
  const sentences = [
    `${ending ? 'On' : 'So far, on'} this ${nameDevice(comparison)}, ${describeStanding(comparison, first)}.`,
    ...blameLaunches(comparison, first),
  ];
  const published = paperSpeedup(first, baseline);
  const degree = first.degree === PAPER_DEGREE ? '' : `, at degree ${PAPER_DEGREE}`;
  if (published) sentences.push(`The paper found ${formatRatio(published)}${degree}.`);
  // Where a sorted mesh wins, the best of the rest is still worth a sentence.
  const better = [...new Set([fastest, ranked.find((row) => !isSortedGreedy(row)) ?? fastest])].filter(
    (row) => row !== first && judge(comparison, row).decision === 'faster',
  );
  for (const row of better) {
    sentences.push(
      `${row === fastest ? 'Best of all' : 'Of the rest'}, ${describeStanding(comparison, row)}.`,
      ...blameLaunches(comparison, row),
    );
  }
  sentences.push(...setAgainstSorted(comparison, [first, ...better]));
  if (judgeControl(comparison).tooNoisy)
    sentences.push('But this machine is too noisy to trust that: see the control.');
  return [...new Set(sentences)].join(' ');
}

export function describeControl(comparison: Comparison): string {
  if (comparison.rounds < ROUNDS_TO_JUDGE) return '';
  const control = judgeControl(comparison);
  const figures = `Control: the baseline against itself gives ${formatRatio(control.speedup)} (${formatInterval(control)}).`;
  return control.tooNoisy
    ? `${figures} It should give 1, so this machine is too noisy. Close other programs, and try again.`
    : figures;
}

/** Where a strategy that needs no coloring beats every colored row of its degree, in time or in memory. */
export function creditRivals(comparison: Comparison): string[] {
  const { rows, rounds } = comparison;
  if (rounds < ROUNDS_TO_JUDGE) return [];
  const sentences = rows.flatMap((rival) => {
    const colored = rows.filter((row) => needsColoring(row.surface) && row.degree === rival.degree);
    if (needsColoring(rival.surface) || colored.length === 0) return [];
    // A rival in a better order than every colored row may owe its lead to that order.
    const peers = colored.filter((row) => row.order === rival.order && row.layout === rival.layout);
    if (peers.length === 0) return [];
    const [lead] = colored
      .map((row) => ({ ...judge(comparison, rival, row), over: row.surface }))
      .sort((a, b) => a.speedupLow - b.speedupLow);
    const saved = 1 - rival.bytes / Math.min(...colored.map(({ bytes }) => bytes));
    const wins = [
      lead.decision === 'faster' &&
        `runs ${formatRatio(lead.speedup)} times as fast as ${lead.over} (${formatInterval(lead)})`,
      saved >= 0.005 && `takes ${Math.round(100 * saved)}% less memory`,
    ].filter(Boolean);
    const degree = rows.some((row) => row.degree !== rival.degree) ? ` at degree ${rival.degree}` : '';
    return wins.length > 0
      ? [`The ${rival.surface} strategy needs no coloring, and here${degree} it ${wins.join(' and ')}.`]
      : [];
  });
  return [...new Set(sentences)];
}
