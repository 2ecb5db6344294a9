import { Circle, Feather, PenLine, Trash2, Wind } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type Body, measureExtent, outlineCurves, type Region } from '../../../dg/region';
import { sampleLoop } from '../../../mesh/generators/domain';
import type { Point } from '../../../mesh/geometry';
import { picture } from '../../session/picture-actions';
import { Button } from '../../ui/Button';
import { NumberField, Select } from '../../ui/fields';
import { useEscape } from '../shared/escape';
import { startCase } from '../shared/start-case';
import { addPolygon, addShape, moveBody, posed, poseOf, removeBody } from './body-text';
import { BodyOverlay } from './BodyOverlay';
import { AFTER, objectionTo, refuse, rewrite, useDraft } from './draft';
import { Sketch } from './Sketch';

const POSE_FIELDS = [
  ['x', 'x', "Where the body is: an airfoil's nose, or the middle of any other."],
  ['y', 'y', "Where the body is: an airfoil's nose, or the middle of any other."],
  ['angle', 'Angle', 'Degrees clockwise, which lifts the nose.'],
  ['scale', 'Scale', 'A factor on the size of its shape.'],
] as const;

/** Places for a new body, in its own size from the middle of the view, with the nearest first. */
const SPOTS = Array.from({ length: 63 }, (_, at): Point => [
  0.6 * ((at % 9) - 4),
  0.45 * (3 - Math.floor(at / 9)),
]).sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
/** A new body must still fit at this many times its size, so that the gas has room around it. */
const CLEARANCE = 1.6;
/** In widths of the view, or of the domain if that is less. */
const NEW_SIZES = [0.2, 0.1, 0.04];

function BodyControls({ region }: { readonly region: Region }): ReactElement {
  const { text, flowCase } = useDraft((draft) => draft.sound);
  const { bodies, outline } = region;
  const [picked, setChosen] = useState(0);
  const [isDrawing, setDrawing] = useState(false);
  useEscape(isDrawing ? () => setDrawing(false) : undefined);
  const chosen = Math.min(picked, bodies.length - 1);
  const body = bodies.at(chosen);

  function add(change: (old: string) => string): void {
    if (!rewrite(change, AFTER.drop)) return;
    setChosen(bodies.length);
    setDrawing(false);
  }
  function dropIn(kind: 'circle' | 'airfoil'): void {
    const { x, y, width } = picture.camera;
    const whole = outline.length > 0 ? measureExtent(sampleLoop(outlineCurves(outline))).extent : Infinity;
    for (const size of NEW_SIZES.map((share) => share * Math.min(width, whole))) {
      const spot = SPOTS.map(([right, up]): Point => [x + size * right, y + size * up]).find((middle) =>
        [CLEARANCE, 1].every((factor) => !objectionTo(addShape(text, flowCase, kind, middle, factor * size))),
      );
      if (spot) return add((old) => addShape(old, flowCase, kind, spot, size));
    }
    refuse('There is no room for another body near the middle of the picture.');
  }
  const addDrawn = (corners: readonly Point[]): void =>
    corners.length < 3
      ? refuse('That is a line. Draw all the way around a shape.')
      : add((old) => addPolygon(old, flowCase, corners));
  const move = (index: number, next: Body, wait: number): boolean =>
    rewrite((old) => moveBody(old, index, bodies[index], next), wait);
  const remove = (index: number): boolean => rewrite((old) => removeBody(old, flowCase, index), AFTER.drop);

  return (
    <section className="stack" aria-label="Bodies">
      <div className="row">
        <Button
          label="Add circle"
          help="Put a circle in the flow. Drag it in the picture."
          icon={Circle}
          onClick={() => dropIn('circle')}
        />
        <Button
          label="Add airfoil"
          help="Put a NACA 2412 in the flow. Drag it, or turn it by its knob."
          icon={Feather}
          onClick={() => dropIn('airfoil')}
        />
        <Button
          label="Draw a body"
          help="Draw its outline on the picture."
          icon={PenLine}
          pressed={isDrawing}
          onClick={() => setDrawing(!isDrawing)}
        />
        {isDrawing && <Sketch onDrawn={addDrawn} />}
      </div>
      {body && (
        <>
          <div className="chosen-body">
            <Select
              label="Body"
              help="The body to place. You can also drag it in the picture, and turn it by its knob."
              options={bodies.map(({ name }, value) => ({ value, label: name }))}
              value={chosen}
              onChange={setChosen}
            />
            <Button
              label="Remove body"
              help="Take this body out of the flow."
              icon={Trash2}
              iconOnly
              onClick={() => remove(chosen)}
            />
          </div>
          <div className="pose">
            {POSE_FIELDS.map(([part, label, help]) => (
              <NumberField
                key={part}
                {...{ label, help }}
                value={poseOf(body)[part]}
                onChange={(value) => move(chosen, posed(body, { [part]: value }), AFTER.drop)}
              />
            ))}
          </div>
        </>
      )}
      {!isDrawing && (
        <BodyOverlay
          {...{ bodies, chosen }}
          onChoose={setChosen}
          onMove={move}
          onRemove={remove}
          fits={(index, next) => !objectionTo(moveBody(text, index, bodies[index], next))}
        />
      )}
    </section>
  );
}

export function Bodies(): ReactElement {
  const { region, exact, fit } = useDraft((draft) => draft.sound.flowCase);
  // A body would falsify an exact solution, and a case that is fitted to its outline is a benchmark of that shape.
  if (region && !region.sweep && (region.bodies.length > 0 || (!exact && fit !== 'outline')))
    return <BodyControls region={region} />;
  return (
    <div className="row">
      <Button
        label="Go to the wind tunnel"
        help="Leave this case for one in which you can draw, drag and turn bodies."
        icon={Wind}
        onClick={() => void startCase('wind-tunnel')}
      />
    </div>
  );
}
