import type { Theme } from './view-api';

interface ThemeColors {
  readonly background: string;
  /** Inside the elements of a planar mesh. */
  readonly paper: string;
  /** A surface in 3D, where the light is brightest. */
  readonly surface: string;
  readonly ink: string;
  /** Uncolored sides, and those that are not the isolated color. */
  readonly faint: string;
}

export const THEMES: Record<Theme, ThemeColors> = {
  light: { background: '#ffffff', paper: '#f8f9fb', surface: '#fbfcfe', ink: '#1a202c', faint: '#c3c9d4' },
  dark: { background: '#0f1319', paper: '#161b24', surface: '#323b4b', ink: '#e8ecf3', faint: '#4a5466' },
};
