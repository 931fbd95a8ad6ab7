
// Points are arrays of three. A placement is the top three rows of a 4 x 4 matrix, row after row.

const AXES = [0, 1, 2];
const UNMOVED = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const middle = ([low, high]) => AXES.map((i) => (low[i] + high[i]) / 2);
const diagonal = ([low, high]) => Math.hypot(...plus(high, low, -1));
const cornersOf = (box) => [0, 1, 2, 3, 4, 5, 6, 7].map((k) => AXES.map((i) => box[(k >> i) & 1][i]));

const placed = (m, p) => AXES.map((i) => m[4 * i] * p[0] + m[4 * i + 1] * p[1] + m[4 * i + 2] * p[2] + m[4 * i + 3]);
const unplaced = (m, p) => AXES.map((i) => dot([m[i], m[4 + i], m[8 + i]], plus(p, [m[3], m[7], m[11]], -1)));

function boxAround(points) {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (const i of AXES) {
      low[i] = Math.min(low[i], point[i]);
      high[i] = Math.max(high[i], point[i]);
    }
  }
  return [low, high];
}

function compose(outer, inner) {
  const m = [];
  for (let row = 0; row < 12; row += 4) {
    for (let i = 0; i < 4; i++) {
      const turned = outer[row] * inner[i] + outer[row + 1] * inner[4 + i] + outer[row + 2] * inner[8 + i];
      m.push(i === 3 ? turned + outer[row + 3] : turned);
    }
  }
  return m;
}

const shift = ([x, y, z], by = 1) => [1, 0, 0, by * x, 0, 1, 0, by * y, 0, 0, 1, by * z];

/** Anticlockwise about a line, by Rodrigues' formula. */
function turn(origin, [x, y, z], angle) {
  const [c, s, t] = [Math.cos(angle), Math.sin(angle), 1 - Math.cos(angle)];
  const rows = [
    [t * x * x + c, t * x * y - s * z, t * x * z + s * y],
    [t * x * y + s * z, t * y * y + c, t * y * z - s * x],
    [t * x * z - s * y, t * y * z + s * x, t * z * z + c],
  ];
  return rows.flatMap((row, i) => [...row, origin[i] - dot(row, origin)]);
}
