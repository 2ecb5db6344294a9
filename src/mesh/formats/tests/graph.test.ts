import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { InputError } from '../../errors';
import { readGraph } from '../graph';
import { recognizeGraph } from '../recognize';

const fileOf = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });

function edgesOf(name: string, text: string): string {
  const { left, right } = readGraph(fileOf(name, text)).graph;
  return Array.from(left, (point, edge) => `${point}-${right[edge]}`).join(' ');
}

const BANNER = '%%MatrixMarket matrix coordinate';

test.each([
  ['a symmetric pattern', `${BANNER} pattern symmetric\n% a comment\n\n4 4 3\n2 1\n3 2\n4 2\n`],
  ['a general matrix with a diagonal', `${BANNER} real general\n4 4 6\n1 1 2\n1 2 -1\n2 1 -1\n2 3 1e0\n4 2 0\n2 3 1`],
  ['complex values, with CRLF', `${BANNER} COMPLEX Hermitian\r\n4 4 3\r\n2 1 0 1\r\n3 2 0 1\r\n4 2 1 0\r\n`],
])('Matrix Market: %s', (_, text) => {
  expect(edgesOf('a.txt', text)).toBe('0-1 1-2 1-3');
});

test.each([
  ['no header', '0,1\n12,1\n'],
  ['a header, semicolons and CRLF', '\ufeffvon;nach\r\n0;1\r\n\r\n;\r\n12;1'],
  ["pandas's index", ',n1,n2\n0,0,1\n1,12,1\n'],
  ['columns by name, among text', 'label,Target,Source\n"a, b",1,0\n,"1", 12\n'],
  ["NumPy's reals", '# edges\n0.000e+00 1.000e+00\n1.200e+01   1.000e+00\n'],
  ['tabs, under a title', 'Edges of mesh 7\n\n\tp\tq\n\t0\t1\n\t12\t1\n'],
  ['weights', '0,1,0.5\n12,1,2\n'],
])('a table with %s', (_, text) => {
  expect(edgesOf('a.csv', text)).toBe('0-1 12-1');
});

test('a table keeps repeats, loops and sides on the boundary, and tells of the repeats', () => {
  const text = 'side,color,left,right\n0,1,0,1\n1,2,1,0\n2,3,1,1\n3,3,0,-1\n';
  expect(edgesOf('a.csv', text)).toBe('0-1 1-0 1-1 0--1');
  expect(readGraph({ name: 'a.csv.gz', bytes: gzipSync(text) }).notes).toEqual([
    expect.stringContaining('1 repeat of'),
  ]);
});

test.each([
  ['a.mtx', '3 3 1\n1 2\n', 'line 1: the file must start'],
  ['a.mtx', '%%MatrixMarket matrix array real general\n1 1\n1\n', 'only a sparse matrix'],
  ['a.mtx', `${BANNER} real general\n2 3 1\n1 2 1\n`, 'is 2 by 3'],
  ['a.mtx', `${BANNER} pattern general\n3 3 2\n1 2\n0 1\n`, 'line 4: rows and columns run from 1 to 3'],
  ['a.mtx', `${BANNER} pattern general\n3 3 3\n1 2\n2 3\n`, 'truncated'],
  ['a.mtx', `${BANNER} pattern general\n3 3 1\n1 2\n2 3\n`, 'line 4: there are more entries'],
  ['a.mtx', `${BANNER} pattern general\n3 3 1\n2 2\n`, 'no edges'],
  ['a.csv', 'from,to\nParis,Lyon\n', 'found no edges'],
  ['a.csv', '0,x\n1,2\n', 'line 1: column 2 must hold'],
  ['a.csv', '0,1\n1.5,2\n', 'line 2: column 1 must hold'],
  ['a.csv', '0,1\n#REF!,2\n', 'line 2: column 1 must hold'],
  ['a.csv', '0,1\n2\n', 'line 2: column 2 must hold'],
  ['a.csv', '0,1\n1,234,5\n', 'line 2: the row has 3 cells'],
  ['a.csv', '0,4294967297\n', 'not "4294967297"'],
  ['a.csv', 'id,p,q\n0,1,2\n', 'Name them "left" and "right"'],
])('%s is refused: %j', (name, text, cause) => {
  expect(() => readGraph(fileOf(name, text))).toThrow(cause);
});

test("an airfoil's outline in a CSV is no graph, but whole numbers with points in them are", () => {
  const outline = 'x,y\n1.0,0.0\n0.6,0.05\n0.2,0.06\n0.0,0.0\n0.2,-0.06\n1.0,0.0\n';
  expect(recognizeGraph(fileOf('a.csv', outline))).toBeUndefined();
  expect(recognizeGraph(fileOf('a.csv', `u,v\n${'0.0,1.0\n'.repeat(6)}`))).toBe('table');
});

test('a damaged file is read, or refused as bad input', () => {
  const samples = [
    fileOf('a.mtx', `${BANNER} real general\n3 3 2\n1 2 1\n2 3 1\n`),
    fileOf('a.csv', 'u,v\n0,1\n"1",2\n'),
  ];
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...new TextEncoder().encode('\n\t ,;"%#-.0e'))));
  const property = fc.property(fc.constantFrom(...samples), damage, fc.nat(9), ({ name, bytes }, edits, cut) => {
    const damaged = bytes.slice(0, bytes.length - cut);
    for (const [at, byte] of edits.slice(0, 3)) damaged[at % damaged.length] = byte;
    try {
      const { elements, left, right } = readGraph({ name, bytes: damaged }).graph;
      return left.every((point, edge) => Math.max(point, right[edge]) < elements && right[edge] >= -1);
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
