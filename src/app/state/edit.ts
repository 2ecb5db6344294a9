import { type Case, caseOf, isCaseName } from '../../cases';
import { curvesOf } from '../../dg/region';
import { parseSettings, type Settings, splitMeshSetting } from '../../engine/settings';
import { inCase, type Request } from './request';

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

const shapeOf = ({ region }: Case): unknown => [region?.outline, region?.bodies, region?.sweep];

export function fileNameOf({ name, title }: Case): string {
  if (/\.toml$/i.test(name)) return name;
  return `${
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60) ?? 'case'
  }.toml`;
}

/**
 * Whether a case is about what a stream settles into, and not about how its initial state unfolds. A body that the user
 * adds does not make it so.
 */
export function outlivesItsStart({ name, steady }: Case): boolean {
  const original = isCaseName(name) ? caseOf({ case: name }) : undefined;
  return steady !== undefined || (!original?.exact && (original?.region?.bodies.length ?? 0) > 0);
}

/**
 * The request with its case's text replaced. Settings stay as the user has them, but for those that the edit speaks
 * of. Throws if the text has a mistake.
 */
export function editRequest(request: Request, caseText: string, keepsFlow: boolean): Request {
  const { settings, source, twin } = request;
  const [old, next] = [caseOf(settings), caseOf({ case: settings.case, caseText })];
  const isNewRegion = differ(shapeOf(old), shapeOf(next));
  const nextSource = next.region && isNewRegion ? undefined : source;
  const hasTitle = next.title !== next.name;
  if (old.title !== next.title && differ(old.region?.outline, next.region?.outline)) {
    const name = hasTitle ? fileNameOf({ ...next, name: '' }) : 'case.toml';
    return { settings: inCase(settings, { case: name, caseText }), source: nextSource, twin };
  }
  const valueIn = (of: Case, name: string): unknown => of.settings.find((setting) => setting.name === name)?.value;
  const edited = [...old.settings, ...next.settings].filter(
    ({ name }) => name in settings && differ(valueIn(old, name), valueIn(next, name)),
  );
  const { shape, elements } = splitMeshSetting(settings.mesh);
  const ownSize = shape && !isNewRegion ? settings.mesh : elements;
  const names = [...curvesOf(next.region).map(({ name }) => name), ...(next.region?.sweep?.ends ?? [])];
  const kept: Partial<Settings> = {
    mesh: old.elements === next.elements ? ownSize : undefined,
    boundary: Object.fromEntries(
      Object.entries(settings.boundary).filter(([name]) => !isNewRegion || names.includes(name)),
    ),
  };
  // The text holds the parameters now.
  const cleared = ['set', 'mach', 'angle', ...edited.map(({ name }) => name)].map((name) => [name, undefined]);
  return {
    settings: parseSettings({ ...settings, ...kept, ...Object.fromEntries(cleared), caseText }),
    source: nextSource,
    twin,
    keepsFlow,
    isEdit: true,
  };
}
