/** Checks the solver against exact and published results: npm run validate -- [STUDY...] [--su2 FILE] */
import { parseArgs } from 'node:util';
import { adapt } from './studies/adapt';
import { blast } from './studies/blast';
import { bluntNose } from './studies/blunt-nose';
import { inFirefox, inWebKit } from './studies/browsers';
import { couette } from './studies/couette';
import { cylinder } from './studies/cylinder';
import { doubleMach } from './studies/double-mach';
import { families } from './studies/families';
import { forwardStep } from './studies/forward-step';
import { isentropicVortex, limitedVortex } from './studies/isentropic-vortex';
import { kelvinHelmholtz } from './studies/kelvin-helmholtz';
import { manual } from './studies/manual';
import { lowMach } from './studies/low-mach';
import { naca0012 } from './studies/naca0012';
import { openMp, otherTools } from './studies/other-tools';
import { curvedWalls, hybridDoubleMach, quadsOrder } from './studies/quads-and-curves';
import { ramp } from './studies/ramp';
import { riemann2d } from './studies/riemann-2d';
import { secondWebGpu } from './studies/second-webgpu';
import { su2Exact, su2Planar, su2Solid } from './studies/su2';
import { shuOsher } from './studies/shu-osher';
import { sod, sodByDegree } from './studies/sod';
import { supersonicVortex } from './studies/supersonic-vortex';
import { cone, sedov, tetrahedraOrder } from './studies/tetrahedra';
import { timeStep } from './studies/time-step';
import { viscousShock } from './studies/viscous-shock';
import type { Inputs, Study } from './study';

const STUDIES: Record<string, Study> = {
  'isentropic-vortex': isentropicVortex,
  'limited-vortex': limitedVortex,
  'supersonic-vortex': supersonicVortex,
  'quads-order': quadsOrder,
  'hybrid-double-mach': hybridDoubleMach,
  'curved-walls': curvedWalls,
  sod,
  'sod-by-degree': sodByDegree,
  'shu-osher': shuOsher,
  'double-mach': doubleMach,
  'forward-step': forwardStep,
  'riemann-2d': riemann2d,
  blast,
  families,
  'kelvin-helmholtz': kelvinHelmholtz,
  ramp,
  'blunt-nose': bluntNose,
  naca0012,
  'low-mach': lowMach,
  couette,
  'viscous-shock': viscousShock,
  cylinder,
  adapt,
  'time-step': timeStep,
  'second-webgpu': secondWebGpu,
  'browser-firefox': inFirefox,
  'browser-webkit': inWebKit,
  'tetrahedra-order': tetrahedraOrder,
  sedov,
  cone,
  'su2-planar': su2Planar,
  'su2-solid': su2Solid,
  'su2-exact': su2Exact,
  'other-tools': otherTools,
  openmp: openMp,
  manual,
};

let knownMisses = 0;

/** Prints a study's table as it runs, and gives its misses. A study that cannot run is a miss. */
async function runStudy(name: string, inputs: Inputs): Promise<number> {
  console.log(`\n### ${name}\n\n| Check | Measured | Expected | Result |\n| --- | --- | --- | --- |`);
  const start = performance.now();
  let misses = 0;
  try {
    for await (const { what, measured, expected, isMet, isKnownMiss } of STUDIES[name](inputs)) {
      const result = isMet ? 'met' : isKnownMiss ? '**known miss**' : '**missed**';
      console.log(`| ${what} | ${measured} | ${expected} | ${result} |`);
      if (!isMet && isKnownMiss) knownMisses++;
      else if (!isMet) misses++;
    }
  } catch (error) {
    console.log(`| The study stopped: ${error instanceof Error ? error.message : error} | | | **missed** |`);
    misses++;
  }
  console.error(`${name} took ${Math.round((performance.now() - start) / 1000)} s.`);
  return misses;
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { su2: { type: 'string' } } });
const names = Object.keys(STUDIES);
const unknown = positionals.find((filter) => !names.some((name) => name.includes(filter)));
if (unknown) {
  console.error(`No study matches "${unknown}". The studies are ${names.join(', ')}.`);
  process.exit(2);
}
let misses = 0;
for (const name of names) {
  if (positionals.length === 0 || positionals.some((filter) => name.includes(filter)))
    misses += await runStudy(name, values);
}
console.log(
  misses + knownMisses === 0
    ? '\nEvery check that ran was met.'
    : `\nChecks missed: ${misses}, and ${knownMisses} more that docs/validation.md lists.`,
);
process.exitCode = misses === 0 ? 0 : 1;
