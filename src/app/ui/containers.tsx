import { ChevronRight, X } from 'lucide-react';
import { useEffect, useRef, type ReactElement, type ReactNode, type Ref } from 'react';
import { Button } from './Button';

interface FoldProps {
  readonly title: string;
  readonly help: string;
  readonly open?: boolean;
  readonly ref?: Ref<HTMLDetailsElement>;
  readonly onToggle?: (isOpen: boolean) => void;
  readonly children: ReactNode;
}

/** Controls that stay folded away until asked for. */
export function Fold(props: FoldProps): ReactElement {
  return (
    <details
      ref={props.ref}
      className="fold"
      open={props.open}
      onToggle={(event) => props.onToggle?.(event.currentTarget.open)}
    >
      <summary title={props.help}>
        <ChevronRight size={14} aria-hidden />
        {props.title}
      </summary>
      <div className="stack">{props.children}</div>
    </details>
  );
}

/** A remark that is not an error. Errors go to `showError`. */
export function Note(props: { warning?: boolean; children: ReactNode }): ReactElement {
  return <p className={props.warning ? 'note warning' : 'note'}>{props.children}</p>;
}

/** Without a `fraction`, the bar shows only that work goes on. */
export function ProgressBar(props: { label: string; fraction?: number; onCancel?: () => void }): ReactElement {
  return (
    <div className="progress">
      <span>{props.label}</span>
      <progress aria-label={props.label} value={props.fraction} />
      {props.onCancel && (
        <Button label="Cancel" help="Stop this work and keep things as they were." onClick={props.onCancel} />
      )}
    </div>
  );
}

/** A modal window, open for as long as it is mounted. */
export function Dialog(props: {
  title: string;

  onClose: () => void;
  children: ReactNode;
}): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} className="dialog" aria-label={props.title} closedby="any" onClose={props.onClose}>
      <header>
        <h2>{props.title}</h2>
        <Button
          label="Close"
          help="Close this window (Esc)."
          icon={X}
          iconOnly
          variant="quiet"
          onClick={() => dialog.current?.close()}
        />
      </header>
      {props.children}
    </dialog>
  );
}

/** Rows of a name, its value and, if need be, a line of help. */
export function Facts({ rows }: { readonly rows: readonly (readonly string[])[] }): ReactElement {
  // The spaces keep names and values apart for scripts that read the text.
  return (
    <dl className="facts">
      {rows.map(([name, value, help]) => (
        <div key={name} title={help}>
          <dt>{name} </dt>
          <dd>{value} </dd>
        </div>
      ))}
    </dl>
  );
}
