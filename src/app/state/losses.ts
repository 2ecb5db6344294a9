import { settingsToQuery } from '../../engine/query';
import { isOfTheSpeed, isOwnFile, keysOf, type Request } from './request';

const OF_ONE_CASE = ['mach', 'angle', 'set'];

/** What the user brought or chose for one request, and the next does away with. */
export function listLosses(old: Request, next: Request): string[] {
  const [was, now] = [old.settings, next.settings];
  const isNewMesh = keysOf(was, old.source).mesh !== keysOf(now, next.source).mesh;
  const isNewCase = was.case !== now.case;
  const losesText = was.caseText !== undefined && was.caseText !== now.caseText && !next.isEdit;
  const losesFile = isOwnFile(old.source) && old.source?.id !== next.source?.id;
  const losesKinds =
    (isNewMesh || isNewCase || next.isSweeping) &&
    Object.keys(was.boundary).some((name) => !Object.hasOwn(now.boundary, name));
  const losesMesh = next.isSweeping && isNewMesh && !isNewCase && !losesFile;

  const [chosen, staying] = [was, now].map(settingsToQuery);
  const dropped = [...chosen.keys()].filter((name) => chosen.get(name) !== staying.get(name) && !isOfTheSpeed(name));
  const isToldApart = (name: string): boolean =>
    ['case', 'caseText', 'boundary'].includes(name) || (name === 'mesh' && Boolean(losesMesh));
  const losesSettings = next.isSweeping
    ? dropped.some((name) => !isToldApart(name)) || (old.twin && !next.twin)
    : isNewCase && dropped.some((name) => OF_ONE_CASE.includes(name));

  return [
    losesText && 'your case',
    losesFile && old.source?.name,
    losesMesh && 'the mesh',
    losesKinds && 'your boundary kinds',
    losesSettings && 'your settings',
  ].filter((loss) => typeof loss === 'string');
}
