
// A parallel projection with Z up. Its depth is linear, so thin sheet shows cleanly in a plant 70 m long.

const VIEWS = {
  corner: [Math.atan2(-1, -0.85), 0.627], // as in the pictures
  front: [-Math.PI / 2, 0],
  side: [0, 0],
  top: [-Math.PI / 2, Math.PI / 2],
};

class Camera {
  constructor(canvas, size) {
    this.canvas = canvas;
    this.size = size; // of the whole model
    this.target = [0, 0, 0];
    this.scale = 1; // mm per CSS pixel
    [this.azimuth, this.elevation] = VIEWS.corner;
  }

  /** Right, up, and towards the viewer. */
  get axes() {
    const [c, s] = [Math.cos(this.azimuth), Math.sin(this.azimuth)];
    const [level, rise] = [Math.cos(this.elevation), Math.sin(this.elevation)];
    return [[-s, c, 0], [-rise * c, -rise * s, level], [level * c, level * s, rise]];
  }

  /** In CSS pixels, from the top left of the canvas. */
  project(point) {
    const [right, up] = this.axes.map((axis) => dot(axis, plus(point, this.target, -1)) / this.scale);
    return [this.canvas.clientWidth / 2 + right, this.canvas.clientHeight / 2 - up];
  }

  orbit(right, down) {
    this.azimuth -= right / 150;
    this.elevation = clamp(this.elevation + down / 150, -Math.PI / 2, Math.PI / 2);
  }

  pan(right, down) {
    const [across, up] = this.axes;
    this.target = plus(plus(this.target, across, -right * this.scale), up, down * this.scale);
  }

  /** What is under the pixel stays there. */
  zoom(factor, [x, y] = this.project(this.target)) {
    const [right, down] = [x - this.canvas.clientWidth / 2, y - this.canvas.clientHeight / 2];
    this.pan(-right, -down);
    this.scale = clamp(this.scale / factor, this.size / 2e6, this.size / 20);
    this.pan(right, down);
  }

  /** Moves the target along the line of sight, which changes no pixel, so that orbits go round this point's depth. */
  focus(point) {
    const toward = this.axes[2];
    this.target = plus(this.target, toward, dot(plus(point, this.target, -1), toward));
  }

  fit(points) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!points.length || !width) return;
    const axes = this.axes;
    const box = boxAround(points.map((point) => axes.map((axis) => dot(axis, point))));
    const [across, high] = plus(box[1], box[0], -1);
    this.target = middle(box).reduce((sum, along, i) => plus(sum, axes[i], along), [0, 0, 0]);
    this.scale = 1.06 * Math.max(across / width, high / height, this.size / 2e6);
  }
}
