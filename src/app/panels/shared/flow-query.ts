import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { type Analyst, followFlow, stampOf } from '../../session/analysis';
import { useScene } from '../../state/scene';
import { useApp } from '../../state/store';

export type FlowQuery<Answer> = (analyst: Analyst) => Promise<Answer>;

/** Whether an answer with this stamp is about the run on the page. */
export function useIsCurrent(stamp: string | undefined): boolean {
  const [scene, run] = [useScene(), useApp((state) => state.journal.run)];
  return scene !== undefined && stamp === stampOf({ scene, run });
}

/** Asks a worker about the live flow, again whenever the flow or the query changes. The query must be memoized. */
export function useFlowQuery<Answer>(query: FlowQuery<Answer>): Answer | undefined {
  const [answered, setAnswered] = useState<{ stamp: string; answer: Answer }>();
  const askAgain = useRef<() => void>(undefined);
  const ask = useEffectEvent(query);

  useEffect(() => {
    const { again, stop } = followFlow(async (analyst, subject) =>
      setAnswered({ stamp: stampOf(subject), answer: await ask(analyst) }),
    );
    askAgain.current = again;
    return stop;
  }, []);

  useEffect(() => askAgain.current?.(), [query]);
  return useIsCurrent(answered?.stamp) ? answered?.answer : undefined;
}
