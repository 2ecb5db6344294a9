import { Command, Option } from 'commander';
import { description, version } from '../../package.json';
import { CASE_NAMES, caseTextOf } from '../cases';
import { OWNERS } from '../coloring/options';
import type { Line } from '../engine/lines';
import { integerBetween, numberBetween, oneOf, parseByRule } from '../engine/rules';
import { describeAllowed, MAX_ELEMENTS, MIN_ELEMENTS, SETTING_NAMES } from '../engine/settings';
import { CONFIGURATION_KEYS } from '../lab/configurations';
import { DEFAULT_MAX_ELEMENTS } from '../lab/tables/rebuild';
import { WRITE_FORMATS } from '../mesh/formats/list';
import { bench } from './bench';
import { color } from './color';
import { exportCase } from './export';
import {
  addSettings,
  byRule,
  collect,
  MESH_HELP,
  parseAngles,
  parseLineFlag,
  parseProbeFlag,
  parseRefinement,
  splitList,
} from './flags';
import { polar } from './polar';
import { serve } from './serve';
import { solve } from './solve';
import { tables } from './tables';
import { note, print, printJson } from './terminal';

const elementCount = integerBetween(MIN_ELEMENTS, MAX_ELEMENTS);
/** For a command whose argument is the case. */
const CASE_SETTINGS = SETTING_NAMES.filter((name) => name !== 'case' && name !== 'caseText');

function defineServe(program: Command): Command {
  return program
    .command('serve')
    .description('Serve the app on loopback and print its URL. This is the default.')
    .option('--port <N>', 'The port, or 0 for any that is free.', byRule('--port', integerBetween(0, 65_535)))
    .option('--no-open', 'Do not open a browser.')
    .action(serve);
}

function defineColor(program: Command): Command {
  const command = program
    .command('color')
    .description('Color the sides of a mesh or the edges of a graph, and order it for memory.');
  return addSettings(command, ['method', 'order', 'seed', 'case', 'set'])
    .argument('<MESH>', `${MESH_HELP} Or a bare graph: Matrix Market, or a CSV of edges.`)
    .option(
      '--for <value>',
      'No element gets a color twice among its sides, or no point among its edges, as a vertex-centered solver needs. ' +
        'Takes elements or points (default: elements).',
      (text) => parseByRule('--for', oneOf(OWNERS), text),
    )
    .option('--refine <X,Y,RADIUS,LEVELS>', 'Split the triangles in a disk, LEVELS times over.', parseRefinement)
    .option('--out <FILE>', `Write the result: ${WRITE_FORMATS.map(({ extension }) => extension).join(', ')}.`)
    .action(color);
}

function defineSolve(program: Command): Command {
  const command = program
    .command('solve')
    .description('Solve a case: the Euler equations, or with viscosity Navier–Stokes.');
  return addSettings(command, CASE_SETTINGS)
    .argument('[CASE]', `Required, except with --resume: ${describeAllowed('case')}.`)
    .option('--until <T>', "March in true time to T, in place of the case's own end.")
    .option('--steps <N>', "Stop at step N, in place of the case's own end.")
    .option(
      '--line <X0,Y0,X1,Y1,COUNT>',
      'Sample the final flow along a line; in 3D, X0,Y0,Z0,X1,Y1,Z1,COUNT. Repeatable.',
      (text, earlier?: Line[]) => collect(earlier, parseLineFlag(text)),
    )
    .option('--out <FILE>', 'Write for ParaView: the final flow as .vtu, or a time series as .pvd.')
    .option(
      '--every <T>',
      'The time between frames of a .pvd, or the steps in a steady run (default: a 50th of the run).',
    )
    .option('--history <FILE.csv>', 'Write mass, forces, probes, boundary flows and integrals as the run goes.')
    .option('--history-every <N>', 'The steps between rows of the history (default: 10).')
    .option(
      '--probe <X,Y>',
      'Add the gas at a point to the history; in 3D, X,Y,Z. Repeatable.',
      (text, earlier?: number[][]) => collect(earlier, parseProbeFlag(text)),
    )
    .option('--cp <FILE.csv>', 'Write the final pressure coefficient along the body.')
    .option('--walls <FILE.csv>', 'Write the final pressure, shear, heat flux and temperature along the walls.')
    .option('--checkpoint <FILE>', 'Save the run every five minutes, at its end, and when a signal stops it.')
    .addOption(
      new Option('--resume <FILE>', 'Go on from a checkpoint.').conflicts(['mesh', 'mach', 'angle', 'boundary', 'set']),
    )
    .action(solve);
}

function definePolar(program: Command): Command {
  const command = program.command('polar').description('Find lift and drag over a range of angles.');
  return addSettings(
    command,
    CASE_SETTINGS.filter((name) => name !== 'angle'),
  )
    .argument(
      '<CASE>',
      'A steady case whose parameter "angle" turns the stream, such as naca0012, or such a case file.',
    )
    .requiredOption(
      '--angles <FROM,TO,STEP>',
      'In degrees. Each angle starts from the flow at the one before.',
      parseAngles,
    )
    .option('--out <FILE.csv>', 'Write the polar, again after each angle.')
    .action(polar);
}

function defineExport(program: Command): Command {
  const command = program.command('export').description('Write a case for SU2, which runs on a cluster.');
  return addSettings(command, CASE_SETTINGS)
    .argument('<CASE>', `Takes ${describeAllowed('case')}.`)
    .option('--until <T>', "March in true time to T, in place of the case's own end.")
    .requiredOption('--out <FOLDER>', 'Where to write case.cfg and mesh.su2.')
    .action(exportCase);
}

function defineCase(program: Command): Command {
  return program
    .command('case')
    .description("Print a built-in case's file, to start your own from.")
    .argument('<NAME>', `Takes ${oneOf(CASE_NAMES).allowed}.`)
    .action((name: string, { json }: { json?: boolean }) => {
      const text = caseTextOf({ case: parseByRule('NAME', oneOf(CASE_NAMES), name) });
      if (json) printJson({ case: name, text });
      else print(text.trimEnd().split(/\r?\n/));
    });
}

function defineBench(program: Command): Command {
  const command = program
    .command('bench')
    .summary('Time colorings, orders and surface strategies on this device.')
    .description(
      "Time the paper's six configurations and each strategy on the locality order, on one back end. --method, --order, " +
        '--surface, --layout and --degree take lists such as a,b. The first three replace those rows with every combination.',
    );
  const sizes = (text: string): number[] => splitList(text).map(byRule('Each size of --sweep', elementCount));
  return addSettings(command, [
    'mesh',
    ...CONFIGURATION_KEYS,
    'case',
    'set',
    'backend',
    'precision',
    'threads',
    'quads',
    'sides',
    'layers',
    'flux',
    'limiter',
    'boundary',
    'seed',
  ])
    .option(
      '--steps <N>',
      'Steps in a sample (default: 20 to 40 ms of them).',
      byRule('--steps', integerBetween(1, 100_000)),
    )
    .option(
      '--rounds <N>',
      'Samples of each row (default: until each is decided).',
      byRule('--rounds', integerBetween(5, 1000)),
    )
    .option('--seconds <S>', 'A budget for the rounds (default: 60).', byRule('--seconds', numberBetween(0.01, 86_400)))
    .option(
      '--baseline <ROW>',
      'The row to measure speed-up against (default: 1).',
      byRule('--baseline', integerBetween(1)),
    )
    .option('--kernels', 'Time each kernel and each color too.')
    .addOption(
      new Option('--sweep <SIZES>', 'Repeat on meshes of these sizes, such as 4000,16000.')
        .argParser(sizes)
        .conflicts('mesh'),
    )
    .option('--out <FILE>', 'Write the results: .csv or .json.')
    .action(bench);
}

function defineTables(program: Command): Command {
  const command = program.command('tables').description("Rebuild the paper's tables and plots from live runs.");
  return addSettings(command, ['seed'])
    .option(
      '--max-elements <N>',
      'Leave out larger meshes.',
      byRule('--max-elements', elementCount),
      DEFAULT_MAX_ELEMENTS,
    )
    .option('--out <FILE>', 'Write the plots as .svg, or everything as .json.')
    .action(tables);
}

export async function runProgram(words: readonly string[]): Promise<void> {
  const program = new Command('tait')
    .description(`${description}.`)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message) => note(message.trim().replace('\n(', ' (')) });
  for (const define of [
    defineServe,
    defineColor,
    defineSolve,
    definePolar,
    defineExport,
    defineCase,
    defineBench,
    defineTables,
  ]) {
    define(program).option('--json', 'Print the result as one JSON object.');
  }
  // With a default command, commander would take a misspelt one for an argument of serve.
  const meansServe = words.length === 0 || /^--(port|no-open|json)\b/.test(words[0]);
  await program.parseAsync(meansServe ? ['serve', ...words] : words, { from: 'user' });
}
