import { DEFAULT_SETTINGS, parseSettings, SETTING_NAMES, SettingError, type Settings } from './settings';

/** Reads a link. A bad value falls back to its default and earns a note. Keys that are not settings are left alone. */
export function settingsFromQuery(query: URLSearchParams): { settings: Settings; notes: string[] } {
  const notes: string[] = [];
  const isValid = (name: string, value: unknown): boolean => {
    try {
      parseSettings({ [name]: value });
      return true;
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      notes.push(`In this link, ${error.message} The default is used instead.`);
      return false;
    }
  };
  const input: Record<string, unknown> = {};
  for (const name of SETTING_NAMES) {
    const values = query.getAll(name);
    if (name === 'boundary') input[name] = values.filter((value) => isValid(name, [value]));
    else if (values.length > 0 && isValid(name, values[0])) input[name] = values[0];
  }
  return { settings: parseSettings(input), notes };
}

/** Holds only what differs from the defaults, to keep links short. */
export function settingsToQuery(settings: Settings): URLSearchParams {
  const query = new URLSearchParams();
  for (const name of SETTING_NAMES) {
    if (name === 'boundary') {
      for (const [group, kind] of Object.entries(settings.boundary)) query.append(name, `${group}=${kind}`);
    } else if (settings[name] !== undefined && settings[name] !== DEFAULT_SETTINGS[name]) {
      query.set(name, String(settings[name]));
    }
  }
  return query;
}
