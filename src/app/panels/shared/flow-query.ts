import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Flow } from '../../../dg/solver';
import { type Scene, useScene } from '../../session/scene';
import { session } from '../../session/session';
import { showError } from '../../store';
import { startInWorker, type Tasks, untilAborted } from '../worker/client';
import { latestOnly } from './latest';
import { problemKey } from './scene-key';

export type FlowQuery<Answer> = (analyst: Tasks['analyst'], previous: Answer | undefined) => Promise<Answer>;

/** Asks a worker about the live flow, again whenever the flow or the query changes. The query must be memoized. */
export function useFlowQuery<Answer>(query: FlowQuery<Answer>): Answer | undefined {
  const scene = useScene();
  const key = scene?.solvable && problemKey(scene);
  const [answered, setAnswered] = useState<{ key: string; answer: Answer }>();
  const askAgain = useRef<() => void>(undefined);
  const ask = useEffectEvent(query);

  useEffect(() => {
    if (!key) return undefined;
    return startInWorker(async ({ analyst }, signal) => {
      let answer: Answer | undefined;
      let hasProblem = false;
      const refresh = latestOnly(async () => {
        answer = await ask(analyst, answer);
        setAnswered({ key, answer });
      });
      async function take(flow: Flow, current: Scene): Promise<void> {
        if (!current.solvable || problemKey(current) !== key) return;
        if (!hasProblem) await analyst.setProblem(current.solvable.problem);
        hasProblem = true;
        await analyst.setFlow(flow);
        askAgain.current = () => void refresh(undefined).catch(showError);
        await refresh(undefined);
      }
      // An ended worker never answers, and the session waits for this listener.
      const ended = untilAborted(signal);
      const stopWatching = session.watchFlow((flow, current) => Promise.race([take(flow, current), ended]));
      signal.addEventListener('abort', () => (askAgain.current = undefined));
      await ended;
      stopWatching();
    });
  }, [key]);

  useEffect(() => askAgain.current?.(), [query]);
  return answered && answered.key === key ? answered.answer : undefined;
}
