import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { caseOf } from '../../cases';
import type { GivenKind } from '../../cases/setup/plates';
import { BOUNDARY_KINDS } from '../../dg/problem';
import { applySettings } from '../session/actions';
import { GROUP_KINDS, listBoundaries } from '../session/boundary-marks';
import { showBoundaries } from '../session/picture-actions';
import { openPanel } from '../state/actions';
import { useScene } from '../state/scene';
import { useApp } from '../state/store';
import { Fold } from '../ui/containers';
import { Select } from '../ui/fields';
import { formatCount } from '../ui/format';
import { SettingNumber } from './SettingFields';

const USUAL = 'usual';
/** A file can name thousands of groups. More rows than this would only slow the page. */
const MOST_ROWS = 200;

function Groups(): ReactElement {
  const scene = useScene();
  const given = useApp((state) => state.settings.boundary);
  const isViscous = useApp((state) => caseOf(state.settings).gas.viscosity > 0);
  const isBorrowed = useApp((state) => state.borrowed !== undefined);
  const [pointed, setPointed] = useState<string>();
  useEffect(() => (isBorrowed ? undefined : showBoundaries(pointed)), [scene, pointed, isBorrowed]);

  const groups = useMemo(() => (scene ? listBoundaries(scene) : []), [scene]);
  if (groups.length === 0) return <p className="muted">This mesh has no boundary.</p>;
  const choose = (name: string, kind: GivenKind | typeof USUAL): void => {
    const others = Object.entries(given).filter(([other]) => other !== name);
    void applySettings({ boundary: Object.fromEntries(kind === USUAL ? others : [...others, [name, kind]]) });
  };
  return (
    <>
      {groups.slice(0, MOST_ROWS).map(({ name, kind, source, sides, isInner }) => {
        const isOuter = scene?.prepared.colored.mesh.boundaryNames.includes(name) || !isInner;
        const kinds: GivenKind[] = [
          ...(isOuter ? BOUNDARY_KINDS : (['wall'] as const)),
          ...(isViscous ? (['no-slip'] as const) : []),
          ...(isInner ? (['interior'] as const) : []),
        ];
        const usual =
          source === 'given'
            ? 'Back to the default'
            : `${GROUP_KINDS[kind].label} (${source === 'guessed' ? 'guessed' : 'default'})`;
        return (
          <div
            key={name}
            className="boundary"
            style={{ borderColor: GROUP_KINDS[kind].color }}
            onPointerEnter={() => setPointed(name)}
            onPointerLeave={() => setPointed(undefined)}
            onFocus={() => setPointed(name)}
            onBlur={() => setPointed(undefined)}
          >
            {scene?.unsolvable ? (
              <p tabIndex={0} title="The picture marks these sides. This mesh is only colored, so they have no kind.">
                {name}{' '}
                <span className="muted">
                  {formatCount(sides.length)} {sides.length === 1 ? 'side' : 'sides'}
                </span>
              </p>
            ) : (
              <Select<GivenKind | typeof USUAL>
                label={name}
                help={`The condition on these ${formatCount(sides.length)} sides, which the picture marks. A change starts the flow again.`}
                options={[
                  { value: USUAL, label: usual },
                  ...kinds.map((value) => ({ value, label: GROUP_KINDS[value].label })),
                ]}
                value={Object.hasOwn(given, name) ? given[name] : USUAL}
                onChange={(chosen) => choose(name, chosen)}
              />
            )}
          </div>
        );
      })}
      {groups.length > MOST_ROWS && (
        <p className="muted">
          {formatCount(groups.length - MOST_ROWS)} more are not listed, and keep their default kinds.
        </p>
      )}
    </>
  );
}

export function BoundaryEditor(): ReactElement {
  const { mach, angle, boundaries } = caseOf(useApp((state) => state.settings));
  const [isOpen, setIsOpen] = useState(false);
  const fold = useRef<HTMLDetailsElement>(null);
  const requests = useApp((state) => state.boundaryRequests);
  useEffect(() => {
    if (requests === 0 || !fold.current) return;
    // On a phone a panel has the sidebar's room.
    if (!fold.current.checkVisibility()) openPanel(undefined);
    fold.current.open = true;
    // Once its rows are there.
    const timer = setTimeout(() => {
      fold.current?.querySelector('summary')?.focus({ preventScroll: true });
      fold.current?.scrollIntoView({ block: 'start' });
    }, 50);
    return () => clearTimeout(timer);
  }, [requests]);
  return (
    <Fold
      ref={fold}
      title={mach === undefined ? 'Boundaries' : 'Free stream and boundaries'}
      help="See the mesh's named boundaries, and give each a kind."
      open={boundaries.length === 0}
      onToggle={setIsOpen}
    >
      {mach !== undefined && <SettingNumber name="mach" label="Mach" fallback={mach} />}
      {mach !== undefined && angle !== undefined && <SettingNumber name="angle" label="Angle, °" fallback={angle} />}
      {isOpen && <Groups />}
    </Fold>
  );
}
