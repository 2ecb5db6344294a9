import { useId, useState, type ReactElement, type ReactNode } from 'react';

interface FieldProps<Value> {
  readonly label: string;
  /** One line on what it does. The page shows it on hover and on focus. */
  readonly help: string;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
}

export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
  readonly help?: string;
  readonly disabled?: boolean;
  /** In a Select: the heading that it stands under. */
  readonly group?: string;
}

interface OptionsProps<Value> extends FieldProps<Value> {
  readonly options: readonly Option<Value>[];
}

interface RangeProps extends FieldProps<number> {
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
}

function Field(props: { label: string; help: string; children: (id: string) => ReactNode }): ReactElement {
  const id = useId();
  return (
    <div className="field" title={props.help}>
      <label htmlFor={id}>{props.label}</label>
      {props.children(id)}
    </div>
  );
}

export function Select<Value extends string | number>(props: OptionsProps<Value>): ReactElement {
  const { options, help } = props;
  const optionsOf = (group: string | undefined): ReactElement[] =>
    options
      .filter((option) => option.group === group)
      .map(({ value, label, disabled }) => (
        <option key={value} value={value} disabled={disabled}>
          {label}
        </option>
      ));
  const groups = new Set(options.flatMap((option) => option.group ?? []));
  const choose = (text: string): void => {
    const chosen = options.find((option) => String(option.value) === text);
    if (chosen) props.onChange(chosen.value);
  };
  return (
    <Field label={props.label} help={help}>
      {(id) => (
        <select
          id={id}
          title={help}
          value={props.value}
          disabled={props.disabled}
          onChange={(event) => choose(event.target.value)}
        >
          {optionsOf(undefined)}
          {[...groups].map((group) => (
            <optgroup key={group} label={group}>
              {optionsOf(group)}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Radio buttons, drawn as a segmented control. The group's label is for screen readers alone. */
export function Choices<Value extends string | number>(
  props: OptionsProps<Value> & { readonly vertical?: boolean },
): ReactElement {
  const name = useId();
  return (
    <div role="radiogroup" aria-label={props.label} className={props.vertical ? 'choices vertical' : 'choices'}>
      {props.options.map((option) => (
        <label key={option.value} className="choice">
          {option.label}
          <input
            type="radio"
            className="covering-input"
            name={name}
            title={option.help ?? props.help}
            checked={option.value === props.value}
            disabled={props.disabled || option.disabled}
            onChange={() => props.onChange(option.value)}
          />
        </label>
      ))}
    </div>
  );
}

export function Checkbox({ label, help, value, onChange, disabled }: FieldProps<boolean>): ReactElement {
  return (
    <label className="check" title={help}>
      <input
        type="checkbox"
        title={help}
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}

export function Slider({ label, help, onChange, ...input }: RangeProps): ReactElement {
  return (
    <Field label={label} help={help}>
      {(id) => (
        <input
          id={id}
          type="range"
          title={help}
          {...input}
          onChange={(event) => onChange(event.target.valueAsNumber)}
        />
      )}
    </Field>
  );
}

/** Reports a number on Enter or on leaving, not on each key. The caller checks its range. */
export function NumberField({ label, help, value, onChange, step, ...input }: RangeProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    setDraft(undefined);
    if (draft?.trim() && Number.isFinite(Number(draft)) && Number(draft) !== value) onChange(Number(draft));
  };
  return (
    <Field label={label} help={help}>
      {(id) => (
        <input
          id={id}
          type="number"
          title={help}
          step={step ?? 'any'}
          {...input}
          value={draft ?? value}
          onChange={(event) => setDraft(event.target.value)}
          onBlur={commit}
          onKeyDown={(event) => event.key === 'Enter' && commit()}
        />
      )}
    </Field>
  );
}
