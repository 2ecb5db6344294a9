import { create } from 'zustand';
import type { Progress } from '../../dg/flow';
import type { Outcome } from '../../engine/run';
import { DEFAULT_SETTINGS, type Settings } from '../../engine/settings';
import type { Execution, StepTiming } from '../../solver/api';
import type { ColorScale } from '../../view/view-api';
import type { Inspection } from './inspection';
import { type Journal, openJournal, type Painting } from './journal';
import type { AwaitedMesh, Source, Twin } from './request';
import { DEFAULT_VIEW, type ViewSettings } from './view-settings';

export type PanelName =
  | 'lab'
  | 'memory'
  | 'tables'
  | 'race'
  | 'walk'
  | 'warp'
  | 'quads'
  | 'points'
  | 'plots'
  | 'line'
  | 'refine'
  | 'case'
  | 'gallery'
  | 'tour';

export interface ToolPointer {
  /** In the mesh's coordinates. */
  readonly x: number;
  readonly y: number;
  readonly shift: boolean;
  readonly unitsPerPixel: number;
}

/** Takes the primary pointer, which otherwise pans. */
export interface PointerTool {
  /** Shown over the picture while the tool is in hand. */
  readonly hint: string;
  onDown?(pointer: ToolPointer): void;
  onMove?(pointer: ToolPointer, pressed: boolean): void;
  onUp?(pointer: ToolPointer): void;
}

export interface Message {
  readonly text: string;
  /** What a driver said, which few users want to read. */
  readonly details?: string;
  /** A reason to distrust the result: one that holds for the `problem`, or only for the `flow` as it stood. */
  readonly warning?: 'problem' | 'flow';
  /** Whether it is the offer to undo, which no later change sweeps away. */
  readonly isUndo?: boolean;
  /** A way forward, in one click. */
  readonly remedy?: { readonly label: string; readonly help: string; readonly act: () => void };
}

/** Settings and statistics. Meshes and solutions stay in the session. */
export interface AppState {
  /** As last asked for. They return to the scene's if the change fails. */
  readonly settings: Settings;
  readonly twin?: Twin;
  /** The opened mesh, if the settings' own is not in use. */
  readonly source?: Pick<Source, 'id' | 'name'>;
  readonly awaited?: AwaitedMesh;
  /** Counts the changes that the user asked for. */
  readonly requests: number;
  readonly view: ViewSettings;
  /** Whether the page shows only the picture and Run. */
  readonly embedded: boolean;
  readonly sceneVersion: number;
  /** Two, side by side, once a twin is in force. */
  readonly paneCount: number;
  /** Whether the scene is so wide that two pictures of it go one above the other. */
  readonly isWide: boolean;
  /** Absent until the browser has answered; `none` where there is no WebGPU. */
  readonly adapter?: { readonly name: string; readonly software: boolean } | 'none';
  /** As first found, so that the default mesh stays the same after a loss. */
  readonly hasHardware?: boolean;
  /** The change under way. */
  readonly job?: { readonly label: string; readonly fraction?: number };

  readonly running: boolean;
  readonly backend?: 'cpu' | 'gpu';
  readonly execution?: Execution;
  readonly progress?: Progress;
  readonly journal: Journal;
  readonly painting?: Painting;
  /** Whether the browser has a copy of the run, for a reload, and if not, why. */
  readonly copy?: 'kept' | 'too large' | 'refused' | 'forgotten';
  /** Why the run stopped of itself, for as long as that is true of it. Only `RunControl.publish` derives it. */
  readonly outcome?: Outcome;
  /** The solver's own cost, with no picture drawn meanwhile. */
  readonly cost?: StepTiming;
  /** How many times as fast as a software adapter the CPU was, and on what. */
  readonly cpuTrial?: { readonly speedup: number; readonly elements: number; readonly degree: number };
  readonly twinRun?: { readonly progress: Progress; readonly cost?: StepTiming };

  /** What a panel shows, while it has borrowed the picture. */
  readonly borrowed?: { readonly caption: string; readonly hide?: number; readonly sidesPerColor?: readonly number[] };
  /** Adaptive runs: the sides per color of the mesh as it is now. */
  readonly refinedSides?: readonly number[];
  readonly scale?: ColorScale;
  readonly inspection?: Inspection;
  readonly isRecording: boolean;

  readonly error?: Message;
  readonly notices: readonly Message[];
  readonly panel?: PanelName;
  readonly dialog?: 'share' | 'help';
  readonly tourOpen: boolean;
  /** Counts presses of Compare, each of which starts a comparison. */
  readonly compareRequests: number;
  /** Counts the times that the list of boundaries was asked for. */
  readonly boundaryRequests: number;
  readonly tool?: PointerTool;
}

export const useApp = create<AppState>(() => ({
  settings: DEFAULT_SETTINGS,
  view: DEFAULT_VIEW,
  requests: 0,
  embedded: false,
  isRecording: false,
  sceneVersion: 0,
  paneCount: 1,
  isWide: false,
  running: false,
  journal: openJournal(),
  notices: [],
  tourOpen: false,
  compareRequests: 0,
  boundaryRequests: 0,
}));
