// A seeded random walk through the page's actions. TAIT_WALK=SEED,ACTIONS takes another, and prints each action.
import type { Page } from '@playwright/test';
import { createRandom } from '../src/mesh/random';
import { type App, expect, squareMesh, test, textFile } from './app';
import { openTab } from './panels-helpers';
import { editText } from './state-helpers';

const [SEED, ACTIONS] = (process.env.TAIT_WALK ?? '1,16').split(',').map(Number);

const GAS = '[initial]\ndensity = 1\nu = "speed"\npressure = "x < 0.5 ? 1.5 : 1"\n';
const DOMAIN = '[parameters]\nspeed = 2\n[domain]\nbox = [0, 0, 1, 1]\nelements = 100\n';
const TIMED = textFile('timed.toml', `until = 0.02\n${DOMAIN}${GAS}`);
const STEADY = textFile('steady.toml', `steady = { tolerance = 1e-2, steps = 400 }\n${DOMAIN}${GAS}`);

/** What a user sees of the run. */
interface Sight {
  readonly caseName: string;
  readonly isOwnCase: boolean;
  readonly mesh: string;
  readonly isOwnMesh: boolean;
  readonly size: string;
  readonly degree: string;
  readonly adapt: string;
  readonly hasTwin: boolean;
  readonly kinds: string;
  readonly steps: number;
  /** Absent in a steady run. */
  readonly time?: number;
  readonly outcome?: string;
  readonly address: string;
  /** The place in the browser's history. */
  readonly entry: number;
}

/** Waits until no change is under way and the address has had time to follow. */
const look = (page: Page): Promise<Sight> =>
  page.evaluate(async () => {
    const isBusy = (): boolean => !document.querySelector('canvas[data-frames]') || !!document.querySelector('.job');
    for (let quiet = 0; quiet < 5; quiet = isBusy() ? 0 : quiet + 1) await new Promise((wake) => setTimeout(wake, 40));
    const select = (name: string): HTMLSelectElement =>
      [...document.querySelectorAll('label')].find((each) => each.textContent === name)!.control as HTMLSelectElement;
    const statistics = document.querySelector('[aria-label="Solver statistics"]')!.textContent;
    const time = /t = ([\d.]+)/.exec(statistics)?.[1];
    return {
      caseName: select('Case').selectedOptions[0].text,
      isOwnCase: select('Case').value === 'opened',
      mesh: select('Mesh').selectedOptions[0].text,
      isOwnMesh: select('Mesh').value === 'opened',
      size: select('Size').value,
      degree: select('Degree').value,
      adapt: select('Refinement').value,
      hasTwin: document.querySelectorAll('figure.pane').length > 1,
      kinds: new URLSearchParams(`${location.search}&${location.hash.slice(1)}`).getAll('boundary').join(),
      steps: Number(/Step (\d+)/.exec(statistics)![1]),
      time: time === undefined ? undefined : Number(time),
      outcome: /Finished|Converged|At its limit/.exec(statistics)?.[0],
      address: location.search + location.hash,
      entry: Object(window).navigation.currentEntry.index,
    };
  });

const linkOf = ({ address }: Sight): URLSearchParams => new URLSearchParams(address.replace('#', '&'));
const untilOf = (sight: Sight): number => Number(/until = ([\d.]+)/.exec(linkOf(sight).get('caseText') ?? '')?.[1]);
const runOf = ({ address: _address, entry: _entry, ...run }: Sight): object => run;

/** All that an outcome speaks of. A comment is no part of it. */
function flowOf(sight: Sight): string {
  const text = linkOf(sight).get('caseText')?.replaceAll('# note\n', '');
  return JSON.stringify({ ...runOf(sight), outcome: undefined, text });
}

interface Action {
  /** `same`: the run and its labels stay. `flow`: its step and time do. `runs`: it may take steps. */
  readonly keeps?: 'same' | 'flow' | 'runs';
  readonly when?: (sight: Sight) => boolean;
  readonly act: (sight: Sight) => Promise<unknown>;
}

function listActions(app: App, pick: <Item>(items: readonly Item[]) => Item): Record<string, Action> {
  const { page } = app;
  const choose = (name: string, values: string[]) => () => app.select(name).first().selectOption(pick(values));
  const isOwnCase = (sight: Sight): boolean => sight.isOwnCase;
  async function open(file: typeof TIMED): Promise<void> {
    await app.openFiles(file);
    await expect(app.select('Case').locator('option:checked')).toHaveText(file.name);
  }
  async function edit(change: (text: string) => string): Promise<void> {
    if ((await app.button('Save case').count()) === 0) await app.button('Edit this case').click();
    await editText(app, change);
    await app.settle();
    await expect(app.button('Run')).toBeVisible();
  }
  return {
    step: {
      keeps: 'runs',
      act: ({ steps }) =>
        app
          .button('Step')
          .click()
          .then(() => app.passStep(steps)),
    },
    'run to the end': {
      keeps: 'runs',
      when: (sight) => sight.isOwnCase && Number(sight.size) <= 400 && !(sight.time! >= untilOf(sight)),
      async act({ steps }) {
        await app.button('Run').click();
        await app.passStep(steps);
        await expect(app.solverStatistics).toContainText(/Finished|Converged|At its limit/);
      },
    },
    reset: {
      act: () =>
        app
          .button('Reset')
          .click()
          .then(() => expect(app.solverStatistics).toContainText('Step 0 ')),
    },
    colors: {
      keeps: 'same',
      when: ({ adapt }) => adapt === '0',
      act: () => app.radio(pick(['3 colors', '5 colors'])).check(),
    },
    order: { keeps: 'same', act: () => app.radio(pick(['Original order', 'Locality'])).check() },
    panel: { keeps: 'same', act: () => openTab(page, pick(['Plots', 'Addresses', 'Refine', 'Line', 'Memory'])) },
    degree: { keeps: 'flow', act: choose('Degree', ['0', '1']) },
    refinement: { keeps: 'flow', when: (sight) => !linkOf(sight).has('method'), act: choose('Refinement', ['0', '1']) },
    'side by side': { keeps: 'flow', act: () => app.button('Side by side').click() },
    size: { when: ({ isOwnMesh }) => !isOwnMesh, act: choose('Size', ['100', '300']) },
    'built-in case': { act: choose('Case', ['sod', 'free-stream']) },
    'case file': { act: () => open(pick([TIMED, STEADY])) },
    mesh: {
      when: isOwnCase,
      async act() {
        await app.openFiles(textFile('square.msh', squareMesh('floor')));
        await expect(app.select('Mesh')).toHaveValue('opened');
      },
    },
    kind: { when: (sight) => sight.isOwnMesh && sight.isOwnCase, act: choose('floor', ['wall', 'farfield']) },
    parameter: {
      keeps: 'runs',
      when: isOwnCase,
      act: () => edit((text) => text.replace(/speed = [\d.]+/, (old) => `speed = ${Number(old.slice(8)) + 0.25}`)),
    },
    'later end': {
      keeps: 'runs',
      when: (sight) => untilOf(sight) > 0,
      act: (sight) => edit((text) => text.replace(/until = .*/, `until = ${(untilOf(sight) + 0.01).toFixed(2)}`)),
    },
    comment: { keeps: 'same', when: isOwnCase, act: () => edit((text) => `# note\n${text}`) },
    refusal: {
      keeps: 'same',
      async act({ address, entry }) {
        await app.openFiles(textFile(pick(['bad.msh', 'bad.toml', 'bad.tait']), 'Remember the milk.'));
        await expect(app.alert).toContainText('bad.');
        expect(await look(page)).toMatchObject({ address, entry });
        await app.alert.getByRole('button', { name: 'Dismiss' }).click();
      },
    },
    reload: { keeps: 'same', act: () => page.reload() },
    'back and forward': {
      keeps: 'same',
      when: ({ entry }) => entry > 0,
      async act() {
        await page.goBack();
        await look(page);
        await page.goForward();
      },
    },
  };
}

test('on a random walk, the labels are true of the run, and nothing goes without an offer to undo', async ({
  app,
  page,
}) => {
  test.setTimeout(240_000 + 10_000 * ACTIONS);
  const random = createRandom(SEED);
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
  const actions = listActions(app, pick);
  const offer = page.locator('.toast', { hasText: 'That replaced' });
  /** The flows that have been seen to come to an end. */
  const ended = new Set<string>();

  await app.open(`?paced=0&show=mesh#case=timed.toml&caseText=${encodeURIComponent(TIMED.buffer.toString())}`);
  let before = await look(page);
  for (let count = 0; count < ACTIONS; count++) {
    const possible = Object.keys(actions).filter((each) => actions[each].when?.(before) ?? true);
    // A run with no steps has little to lose.
    const name =
      before.steps === 0 && random() < 0.7 ? possible.findLast((each) => /^(step|run)/.test(each))! : pick(possible);
    const { keeps, act } = actions[name];
    if (process.env.TAIT_WALK) console.log(`${count} ${name}, from ${Object.values(runOf(before)).join(' ')}`);
    await act(before);
    let now = await look(page);
    const where = `action ${count}, ${name}`;
    await expect(app.alert, where).toHaveCount(0);

    const link = linkOf(now);
    expect([link.get('degree') ?? '1', link.get('adapt') ?? '0', link.has('twin'), link.has('file')], where).toEqual([
      now.degree,
      now.adapt,
      now.hasTwin,
      now.isOwnMesh,
    ]);
    expect(now.time === undefined, where).toBe(/steady.toml|Free stream/.test(now.caseName));
    if (now.outcome === 'Finished') expect(now.time, where).toBe(untilOf(now));
    if (now.outcome && keeps === 'runs' && (now.steps !== before.steps || (await offer.count()) > 0))
      for (const hasTwin of [now.hasTwin, false]) ended.add(flowOf({ ...now, hasTwin }));
    if (now.outcome) expect(ended, where).toContain(flowOf(now));
    if (keeps === 'same') expect(runOf(now), where).toEqual(runOf(before));
    if (keeps === 'flow') expect([now.steps, now.time], where).toEqual([before.steps, before.time]);

    const isLost =
      now.steps < before.steps ||
      (before.isOwnCase && now.caseName !== before.caseName) ||
      (before.isOwnMesh && !now.isOwnMesh);
    if (isLost) await expect(offer, where).toBeVisible();
    if (keeps !== 'same' && (await offer.count()) > 0 && random() < 0.5) {
      await offer.getByRole('button', { name: 'Undo' }).click();
      now = await look(page);
      expect({ ...now, entry: 0 }, `${where}, undone`).toEqual({ ...before, entry: 0 });
    }
    // So that any offer after the next action is that action's.
    await page.evaluate(() => {
      for (const button of document.querySelectorAll<HTMLElement>('.toast > button')) button.click();
    });
    before = now;
  }
});
