import { quote } from '../cases/errors';
import { InputError } from '../mesh/errors';

/** A value that a rule refuses. The command treats it as wrong usage. */
export class SettingError extends InputError {
  override readonly name: string = 'SettingError';
}

export function refuse(name: string, allowed: string, value: unknown): never {
  const shown = Array.isArray(value) ? value.join(' ') : value;
  throw new SettingError(`${name} must be ${allowed}, not ${quote(shown)}.`);
}
