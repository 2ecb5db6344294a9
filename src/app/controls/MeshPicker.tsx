import { FilePen, FolderOpen } from 'lucide-react';
import type { ReactElement } from 'react';
import { splitMeshSetting, type Settings } from '../../engine/settings';
import { SHAPES, type Shape } from '../../mesh/generators/shapes';
import { applySettings } from '../session/actions';
import { defaultElements } from '../session/building';
import { openFiles, openSample, resizeOutline } from '../session/opening';
import { openPanel } from '../state/actions';
import { quadsFor, SAMPLE_ID } from '../state/request';
import { useScene } from '../state/scene';
import { useApp } from '../state/store';
import { Button } from '../ui/Button';
import { Select, type Option } from '../ui/fields';
import { formatCount } from '../ui/format';

const SIZES = [100, 300, 1000, 3000, 10_000, 15_000, 40_000, 100_000, 400_000, 1_000_000, 2_500_000];
const SHAPE_LABELS: Record<Shape, string> = {
  rectangle: 'Rectangle',
  naca0012: 'NACA 0012',
  sphere: 'Sphere',
  quads: 'Quadrilaterals',
  hybrid: 'Triangles and quads',
  tets: 'Tetrahedra',
  wing: 'Wing',
};
const OWN = 'own';
const OPENED = 'opened';

/** The case that a shape was made for, or that suits it. */
const SHAPE_CASES: Partial<Record<Shape, Settings['case']>> = {
  naca0012: 'naca0012',
  tets: 'free-stream',
  wing: 'wing',
};

function OpenMesh(): ReactElement {
  return (
    <label className="button">
      <FolderOpen size={15} aria-hidden />
      Open mesh
      <input
        type="file"
        className="covering-input"
        multiple
        title="Open a mesh (Gmsh, SU2, VTK, OBJ, STL and more), an airfoil .dat, a case file or a checkpoint. Choose a case and its mesh, or .node and .ele, together."
        onChange={({ target }) => {
          void openFiles([...(target.files ?? [])]);
          // So that the same file can be chosen again once it is mended.
          target.value = '';
        }}
      />
    </label>
  );
}

function EditCase(): ReactElement {
  const isOpen = useApp((state) => state.panel === 'case');
  return (
    <Button
      id="tab-case"
      label="Edit this case"
      help="Slide its parameters, put bodies in its flow, or write a case of your own."
      icon={FilePen}
      pressed={isOpen}
      onClick={() => openPanel(isOpen ? undefined : 'case')}
    />
  );
}

export function MeshPicker(): ReactElement {
  const settings = useApp((state) => state.settings);
  const source = useApp((state) => state.source);
  const hasHardware = useApp((state) => state.hasHardware);
  const prepared = useScene()?.prepared;
  const usual = defaultElements(settings, hasHardware ?? false);
  const { shape, elements = usual } = splitMeshSetting(settings.mesh);
  const isOwnFile = source !== undefined && source.id !== SAMPLE_ID;
  const meshes: Option<string>[] = [
    { value: OWN, label: "The case's domain" },
    { value: SAMPLE_ID, label: 'Gmsh sample' },
    ...(isOwnFile ? [{ value: OPENED, label: source.name }] : []),
    ...SHAPES.map((value) => ({ value, label: SHAPE_LABELS[value], group: 'Shapes' })),
  ];
  const pick = (chosen: string): void => {
    const next = SHAPES.find((each) => each === chosen);
    const quads = (next === 'quads' || next === 'hybrid') && { quads: quadsFor(useApp.getState()) };
    if (next)
      void applySettings({
        mesh: `${next}:${elements}`,
        ...quads,
        ...(SHAPE_CASES[next] && { case: SHAPE_CASES[next] }),
      });
    else if (chosen === SAMPLE_ID) void openSample();
    else if (chosen === OWN) void applySettings({ mesh: elements === usual ? undefined : elements });
  };
  const isFixed = source !== undefined && !prepared?.source.isOutline;
  const size = isFixed || (source && !settings.mesh) ? (prepared?.statistics.elements ?? 0) : elements;
  const resize = (chosen: number): Promise<boolean> =>
    source ? resizeOutline(chosen) : applySettings({ mesh: shape ? `${shape}:${chosen}` : chosen });
  const sizes = isFixed ? [size] : [...new Set([...SIZES, usual, size])].sort((a, b) => a - b);
  return (
    <>
      <Select
        label="Mesh"
        help="Mesh the case's own domain or one of the paper's shapes, or take a mesh made by Gmsh."
        options={meshes}
        value={isOwnFile ? OPENED : (source?.id ?? shape ?? OWN)}
        onChange={pick}
      />
      <Select
        label="Size"
        help="About how many elements to generate. A change starts the flow again."
        options={sizes.map((value) => ({ value, label: `${formatCount(value)} elements` }))}
        value={size}
        disabled={isFixed}
        onChange={(chosen) => void resize(chosen)}
      />
      <div className="row case-buttons">
        <OpenMesh />
        <EditCase />
      </div>
    </>
  );
}
