import type { ColoredMesh } from '../../coloring/colored-mesh';
import type { Progress, Trail } from '../../dg/flow';
import { InputError } from '../../mesh/errors';
import type { Workspace } from '../workspace';
import { extendTrail, extrapolate, hasRoomForTrail, LEG_STEPS, type ModeCounts } from './extrapolate';
import { Multigrid } from './multigrid';
import type { SettlingWatch } from './settling';

/** The two ways to move a steady flow between its steps. Neither moves a flow that plain steps would leave alone. */
export class Accelerator {
  trail: Trail | undefined;
  /** Of each way that it has no room for. */
  readonly notes: readonly string[];
  private readonly counts: ModeCounts;

  private constructor(
    private readonly workspace: Workspace,
    private readonly sourceElement: Uint32Array,
    /** None where there is no room for it. */
    readonly multigrid?: Multigrid,
  ) {
    const { variables, modes } = workspace.method.discretization;
    this.counts = { variables, perElement: variables * modes };
    const cure = 'so the run may take more steps. Fewer elements, a lower degree or f32 would make room.';
    this.notes = [
      ...(multigrid ? [] : [`There is no memory for multigrid, ${cure}`]),
      ...(hasRoomForTrail(sourceElement.length, this.counts)
        ? []
        : [
            'The flow is too large to keep earlier copies of, so the run does not extrapolate, and may take more steps.',
          ]),
    ];
  }

  static async create(workspace: Workspace, colored: ColoredMesh): Promise<Accelerator> {
    const multigrid = await Multigrid.create(workspace, colored).catch((error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    });
    return new Accelerator(workspace, colored.sourceElement, multigrid);
  }

  /** Acts once at the end of each leg. Gives whether it moved the flow in the workspace, which a restart must follow. */
  async extrapolate(progress: Progress, watch: SettlingWatch): Promise<boolean> {
    const { workspace, sourceElement, counts } = this;
    const { steps, elements } = progress;
    const isDue = steps > 0 && steps % LEG_STEPS === 0 && this.trail?.steps !== steps;
    if (!isDue || !hasRoomForTrail(elements, counts)) return false;
    const trail = extendTrail(this.trail, steps, await workspace.readModes(sourceElement), counts);
    const mixed = watch.isOnTrial(progress) ? undefined : extrapolate(trail, counts);
    this.trail = { ...trail, start: mixed ?? trail.end };
    if (mixed) await workspace.writeModes({ degree: workspace.method.scheme.degree, modes: mixed }, sourceElement);
    return mixed !== undefined;
  }
}
