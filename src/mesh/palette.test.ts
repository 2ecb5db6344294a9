import { expect, test } from 'vitest';
import { EDGE_STYLES } from './palette';

/** Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB. */
// prettier-ignore
const EYES = {
  usual: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  protan: [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
  deutan: [[0.367, 0.861, -0.228], [0.28, 0.673, 0.047], [-0.012, 0.043, 0.969]],
  tritan: [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
};
/** To X, Y and Z, each over that of white. */
// prettier-ignore
const TO_XYZ = [[0.434, 0.376, 0.19], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]];

const apply = (matrix: number[][], color: number[]) =>
  matrix.map((row) => Math.max(0, row[0] * color[0] + row[1] * color[1] + row[2] * color[2]));

function toLab(hex: string, eye: number[][]) {
  const linear = [1, 3, 5].map((at) => ((parseInt(hex.slice(at, at + 2), 16) / 255 + 0.055) / 1.055) ** 2.4);
  const [x, y, z] = apply(TO_XYZ, apply(eye, linear)).map(Math.cbrt);
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

test.each(Object.entries(EYES))('three colors lie far apart for a %s eye, and five well apart', (_, eye) => {
  const nearest = (count: number) => {
    const colors = EDGE_STYLES.slice(0, count).map(({ hex }) => toLab(hex, eye));
    const gaps = colors.flatMap((a, at) => colors.slice(0, at).map((b) => Math.hypot(...a.map((v, i) => v - b[i]))));
    return Math.min(...gaps);
  };
  expect(nearest(3)).toBeGreaterThan(40);
  expect(nearest(5)).toBeGreaterThan(20);
});
