/**
 * Runs the manual's examples. The blocks of a page run in order, in one empty folder, as a reader would type them.
 * `sh` is a script. `js` and `ts` are modules, and a comment after a `console.log` is a line that they must print.
 * `toml` is a case, which must take a step. A comment on the line before a block says more of it:
 *
 *   <!-- example: file NAME -->      save it under that name, for later blocks
 *   <!-- example: slow -->           leave it to `npm run validate`
 *   <!-- example: needs PROGRAM -->  the same, where that program is installed
 *   <!-- example: skip WHY -->       do not run it
 */
import { exec, execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { transformWithOxc } from 'vite';

export interface Example {
  /** The page and the line. */
  readonly place: string;
  readonly language: string;
  readonly code: string;
  readonly marks: Readonly<Partial<Record<(typeof MARKS)[number], string>>>;
}

const MARKS = ['file', 'slow', 'needs', 'skip'] as const;
const RUN = ['sh', 'js', 'ts', 'toml'];
const SHOWN = ['text', 'json', 'wgsl', 'mermaid', 'math', 'ini', 'csv', 'html', 'c', 'python'];
const BLOCK = /^(?: *<!-- example: (.*?) -->\n+)?( *)```(.*)\n([^]*?)^ *```$/gm;

export const listPages = (): string[] => [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

export function listExamples(page: string, source: string = readFileSync(page, 'utf8')): Example[] {
  const text = source.replaceAll('\r\n', '\n');
  return [...text.matchAll(BLOCK)].flatMap(({ 1: comment, 2: indent, 3: language, 4: body, index }) => {
    const place = `${page}:${text.slice(0, index).split('\n').length}`;
    const entries = (comment?.split('; ') ?? []).map((mark) => mark.split(/ (.*)/, 2));
    const isUnknown = entries.some(([name]) => !MARKS.some((known) => known === name));
    if (isUnknown) throw new Error(`${place}: the marks are ${MARKS.join(', ')}.`);
    if (![...RUN, ...SHOWN].includes(language)) throw new Error(`${place}: name a language: ${[...RUN, ...SHOWN]}.`);
    const marks = Object.fromEntries(entries.map(([name, value = '']) => [name, value]));
    const code = body.replaceAll(new RegExp(`^${indent}`, 'gm'), '');
    return RUN.includes(language) || marks.file ? [{ place, language, code, marks }] : [];
  });
}

export const isQuick = ({ marks }: Example): boolean => Object.keys(marks).every((name) => name === 'file');

/** A temporary project with Tait in it. It has no Dawn, so it solves on the CPU. Remove it when done. */
export function createProject(): string {
  const project = mkdtempSync(join(tmpdir(), 'tait-'));
  execFileSync(process.execPath, ['scripts/install-into.mjs', project]);
  return project;
}

/** Rejects with what the example printed, if it fails. */
export async function runExample(
  project: string,
  { place, language, code, marks }: Example,
  env: NodeJS.ProcessEnv = process.env,
): Promise<void> {
  const folder = join(project, basename(place).split('.')[0]);
  if (mkdirSync(folder, { recursive: true })) cpSync('public', join(folder, 'public'), { recursive: true });
  const name = marks.file ?? `example.${language}`;
  writeFileSync(join(folder, name), code);
  if (language === 'ts') writeFileSync(join(folder, `${name}.js`), (await transformWithOxc(code, name)).code);
  const commands: Record<string, string | undefined> = {
    sh: `set -e\n${code}`,
    js: `node ${name}`,
    ts: `node ${name}.js`,
    toml: `tait solve ${name} --steps 1`,
  };
  const { stdout } = await promisify(exec)(commands[language] ?? 'true', {
    // The project's own scripts run in the clone.
    cwd: /^(npm run|node scripts\/)/m.test(code) ? '.' : folder,
    env: { ...env, NO_COLOR: '1', PATH: `${join(project, 'node_modules', '.bin')}${delimiter}${env.PATH}` },
    maxBuffer: Infinity,
  });
  for (const [, line] of code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)) {
    if (!stdout.split('\n').includes(line)) throw new Error(`${place} should print "${line}", but printed:\n${stdout}`);
  }
}
