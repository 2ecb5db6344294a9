import { useEffect, useState } from 'react';
import { REFINED_COLORS } from '../../../coloring/refinement/forest';
import type { MeshScene } from '../../../view/view-api';
import { readFlow } from '../../session/actions';
import { showError } from '../../state/actions';
import { type Scene, useScene } from '../../state/scene';
import { useApp } from '../../state/store';
import { type Census, takeCensus } from './launches';

/** The mesh that the solver launches on. */
export interface Subject extends MeshScene {
  readonly census: Census;
}

async function findSubject({ solvable, prepared }: Scene): Promise<Subject> {
  const colored = solvable?.colored ?? prepared.colored;
  const flow = solvable?.scheme.adapt ? await readFlow() : undefined;
  if (!solvable || !flow) return { ...colored, census: takeCensus(colored, colored.colorStart.length - 1) };
  const { flowForest } = await import('../../../dg/adapt/flow-mesh');
  const { mesh, colors } = flowForest(solvable.problem, flow, colored);
  return { mesh, colors, census: takeCensus({ mesh, colors }, REFINED_COLORS) };
}

export function useSubject(): Subject | undefined {
  const scene = useScene();
  const refinedAt = useApp(({ settings, progress }) => settings.adapt && progress?.steps);
  const [subject, setSubject] = useState<Subject>();
  useEffect(() => {
    let isWanted = true;
    if (scene)
      findSubject(scene).then(
        (found) => isWanted && setSubject(found),
        (error) => isWanted && showError(error),
      );
    return () => void (isWanted = false);
  }, [scene, refinedAt]);
  return subject;
}
