import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { installFromCondaForge } from '../conda';
import { createProject, listExamples } from '../manual';
import { atLeast, atMost, type Check, near } from '../study';

/** A ring of quads and triangles, of the third order, with a named curve inside it. */
const RING = `SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 2}; Disk(2) = {0, 0, 0, 1.5}; Disk(3) = {0, 0, 0, 1};
BooleanFragments{ Surface{1, 2, 3}; Delete; }{}
Delete { Surface{3}; }
Recombine Surface{4};
Physical Curve("Fluid") = {1}; Physical Curve("wake") = {2}; Physical Curve("periodic1") = {3};
Physical Surface("gas") = {4, 5};
Mesh.MeshSizeMax = 0.5; Mesh.ElementOrder = 3;
`;
const RING_AREA = 3 * Math.PI;
const CUBE = 'SetFactory("OpenCASCADE");\nBox(1) = {0, 0, 0, 1, 1, 1};\nMesh.MeshSizeMax = 0.08;\n';
const PRISMS =
  'SetFactory("OpenCASCADE");\nRectangle(1) = {0, 0, 0, 1, 1};\nExtrude {0, 0, 1} { Surface{1}; Layers{3}; Recombine; }\n';

const same = (what: string, measured: unknown, expected: unknown): Check => ({
  what,
  measured: String(measured),
  expected: String(expected),
  isMet: String(measured) === String(expected),
});

type Run = (program: string, words: readonly string[], env?: NodeJS.ProcessEnv) => string;

/** Runs programs in a temporary project that has Tait. */
async function* inProject(study: (run: Run, folder: string) => Generator<Check>): AsyncGenerator<Check> {
  const folder = createProject();
  const run: Run = (program, words, env = {}) =>
    execFileSync(program === 'tait' ? join(folder, 'node_modules', '.bin', 'tait') : program, words, {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, ...env },
      maxBuffer: Infinity,
      stdio: 'pipe',
    });
  try {
    yield* study(run, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What Gmsh, NumPy, SciPy, VTK and meshio make of the command's files. */
export const otherTools = (): AsyncGenerator<Check> =>
  inProject(function* (run, folder) {
    const tools = installFromCondaForge('other-tools', 'vtk-base>=9.7', 'meshio', 'numpy', 'scipy');
    const python = (...words: string[]): string =>
      run(join(tools, 'bin', 'python'), [resolve('validation', 'other-tools.py'), ...words]);
    for (const [name, text] of Object.entries({ ring: RING, cube: CUBE, prisms: PRISMS })) {
      writeFileSync(join(folder, `${name}.geo`), text);
      run('gmsh', ['-3', `${name}.geo`]);
    }
    python('prepare');
    run('tait', ['color', 'cube.msh', '--out', 'elements.npz']);
    run('tait', ['color', 'cube.msh', '--for', 'points', '--out', 'points.npz']);
    run('tait', ['color', 'matrix.mtx', '--out', 'matrix.npz']);
    run('tait', ['color', 'prisms.msh', '--out', 'prisms-out.vtu']);
    run('tait', ['color', 'ring.msh', '--out', 'ring-out.vtu']);
    const { elements } = JSON.parse(run('tait', ['color', 'ring.msh', '--out', 'ring-out.msh', '--json']));
    const found = JSON.parse(python());
    yield atMost('NumPy: elements or points that have a color twice', found.clashes, 0);
    yield atMost("NumPy: tetrahedra that the maps do not lead back to meshio's", found.misplaced, 0);
    yield atMost("NumPy: edges that differ from the mesh's, or from SciPy's matrix", found.wrongEdges, 0);
    yield atLeast(`VTK ${found.vtk}: the least volume of a prism`, found.leastVolume, 1e-6);
    yield near('VTK: the volume of a cube of prisms', found.volume, 1, 1e-12);
    yield near("VTK: a curved ring's area, relative to the exact one", found.area / RING_AREA, 1, 1e-4);
    yield same('meshio: cubic cells in .msh and .vtu', found.cubicCells, [elements, elements]);
    const names = ['Fluid_2', '_periodic1', 'fluid', 'wake'];
    yield same('meshio: names', found.names, names);

    writeFileSync(
      join(folder, 'measure.geo'),
      'Merge "ring-out.msh";\nSave "again.msh";\nPlugin(MeshVolume).Dimension = 2;\nPlugin(MeshVolume).Run;\n' +
        'Printf("area %.12g", View[PostProcessing.NbViews - 1].Max);\n',
    );
    const area = Number(/area (\S+)/.exec(run('gmsh', ['measure.geo', '-parse_and_exit']))?.[1]);
    yield near("Gmsh: the ring's area, relative to the exact one", area / RING_AREA, 1, 1e-4);
    const saved = readFileSync(join(folder, 'again.msh'), 'utf8').split('$EndPhysicalNames')[0];
    yield same('Gmsh: names', Array.from(saved.matchAll(/"(.*)"/g), ([, name]) => name).sort(), names);
  });

/** What the manual's C program should print: the same sums, made one after another. */
function sumInTurn(csv: string): number[] {
  const edges = csv.trim().split('\n').slice(1);
  const heat: number[] = [];
  for (const [, , left, right] of edges.map((row) => row.split(',').map(Number))) {
    if (right < 0) continue;
    const flux = 1 / (1 + left) - 1 / (1 + right);
    heat[left] = (heat[left] ?? 0) - flux;
    heat[right] = (heat[right] ?? 0) + flux;
  }
  return heat;
}

/** Builds the manual's C program, and runs it with OpenMP on the edges of points and on the sides of elements. */
export const openMp = (): AsyncGenerator<Check> =>
  inProject(function* (run, folder) {
    const program = listExamples('docs/cluster.md').find(({ language }) => language === 'c');
    writeFileSync(join(folder, 'loop.c'), program?.code ?? '');
    run('cc', ['-O2', '-Wall', '-Werror', '-fopenmp', 'loop.c', '-o', 'loop']);
    for (const owner of ['points', 'elements']) {
      run('tait', ['color', 'tets:100000', '--for', owner, '--out', 'edges.csv']);
      const [one, ...others] = [1, 2, 2, 2].map((threads) =>
        run('./loop', ['edges.csv'], { OMP_NUM_THREADS: `${threads}` }),
      );
      yield atMost(
        `For ${owner}: runs on two threads whose bits differ from one's, of 3`,
        others.filter((text) => text !== one).length,
        0,
      );
      const [printed, expected] = [
        one.trim().split('\n').map(Number),
        sumInTurn(readFileSync(join(folder, 'edges.csv'), 'utf8')),
      ];
      yield atMost(
        `For ${owner}: sums that differ from a plain loop's, of ${expected.length}`,
        expected.filter((sum, at) => sum !== printed[at]).length,
        0,
      );
    }
  });
