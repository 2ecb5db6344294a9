import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FAMILIES, runTrial, type Trial } from '../../src/node/test-families';
import { atLeast, type Check } from '../study';

const PROBLEMS = 1000;
/** How many are known to be wrong with no warning. One more is a new miss. */
const KNOWN_WRONG: Readonly<Record<string, number>> = {
  backPressure: 23,
  shockTube: 1,
  corner: 4,
  freeEdge: 1,
  wedge: 2,
  All: 31,
};
const FOLDER = join('.cache', 'validation', 'families');

/** Each problem that is not simply right is saved as a case file, with its settings, error and warnings at its top. */
function save(name: string, { caseText, settings, verdict, error, warnings }: Trial): void {
  mkdirSync(FOLDER, { recursive: true });
  const flags = `--degree ${settings.degree} --precision ${settings.precision}`;
  const header = [`${flags}: ${verdict}, at ${error.toPrecision(2)} of the tolerance`, ...warnings];
  writeFileSync(join(FOLDER, `${name}.toml`), [...header.map((line) => `# ${line}`), caseText].join('\n'));
}

export async function* families(): AsyncGenerator<Check> {
  const names = Object.keys(FAMILIES);
  const verdicts = new Map(names.map((name): [string, Trial['verdict'][]] => [name, []]));
  for (let problem = 0; problem < PROBLEMS; problem++) {
    const [name, seed] = [names[problem % names.length], Math.floor(problem / names.length)];
    const trial = await runTrial(name, seed);
    verdicts.get(name)?.push(trial.verdict);
    if (trial.verdict !== 'right') save(`${name}-${seed}`, trial);
  }
  const all = [...verdicts.values()].flat();
  for (const [name, own] of [...verdicts, ['All', all] as const]) {
    const kinds = ['right', 'right, but warned of', 'wrong, and warned of', 'wrong'];
    const counts = kinds.map((kind) => own.filter((verdict) => verdict === kind).length);
    const what = `${name}: right; right, but warned of; wrong, and warned of; wrong`;
    yield {
      what,
      measured: counts.join('; '),
      expected: 'none wrong',
      isMet: counts[3] === 0,
      isKnownMiss: counts[3] <= (KNOWN_WRONG[name] ?? 0),
    };
  }
  yield atLeast('Right with no warning', all.filter((verdict) => verdict === 'right').length, 0.8 * PROBLEMS);
}
