
// The assembly that viewer/scene.py packed, and where its members are at any pose.

async function unpackScene(text) {
  const letters = atob(text);
  const deflated = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; i++) deflated[i] = letters.charCodeAt(i);
  const stream = new Response(deflated).body.pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const start = 4 + new DataView(bytes.buffer).getUint32(0, true);
  const description = JSON.parse(new TextDecoder().decode(bytes.subarray(4, start)));
  unpackMeshes(bytes.subarray(start), description.parts);
  return new Scene(description);
}

function unpackMeshes(bytes, parts) {
  const count = bytes.length / 4;
  let [at, value] = [0, 0];
  const next = () => {
    const step = bytes[at] | (bytes[count + at] << 8) | (bytes[2 * count + at] << 16) | (bytes[3 * count + at] << 24);
    at++;
    return (value += (step >>> 1) ^ -(step & 1));
  };
  for (const part of parts) {
    const [low, high] = part.box;
    part.points = new Float32Array(3 * part.vertices);
    for (const axis of AXES) {
      const level = (high[axis] - low[axis]) / 65535;
      for (let i = 0; i < part.vertices; i++) part.points[3 * i + axis] = low[axis] + level * next();
    }
    part.corners = Uint32Array.from({ length: 3 * part.triangles }, next);
  }
}

function changeAt({ poses, changes }, pose) {
  let [before, after] = [0, poses.length - 1];
  while (after - before > 1) {
    const between = (before + after) >> 1;
    if (poses[between] <= pose) before = between;
    else after = between;
  }
  const share = (pose - poses[before]) / (poses[after] - poses[before] || 1);
  return changes[before] + share * (changes[after] - changes[before]);
}

class Scene {
  constructor(description) {
    Object.assign(this, description);
    const start = this.placements(this.pose);
    this.box = boxAround(this.corners(start));
    this.centre = middle(this.box);
    for (const [i, member] of this.members.entries()) {
      member.outwards = plus(placed(start[i], middle(this.parts[member.part].box)), this.centre, -1);
    }
    // A place goes with its first part, as that moves.
    for (const place of this.places) place.onPart = unplaced(this.placements(place.pose)[place.members[0]], place.at);
  }

  get moves() {
    return this.laws.some((law) => law.changes.some((change) => change !== 0));
  }

  /** Of the fastest body, in one cycle. */
  get turns() {
    const turning = this.bodies.flat().filter((freedom) => !freedom.slides);
    const angles = turning.map((freedom) => Math.abs(this.laws[freedom.law].changes.at(-1)));
    return angles.reduce((a, b) => Math.max(a, b), 0) / (2 * Math.PI);
  }

  /** Of each member. An exploded one is `spread` times its distance further from the centre. */
  placements(pose, spread = 0) {
    const changes = this.laws.map((law) => changeAt(law, pose));
    const step = (moved, { origin, axis, slides, law }) =>
      compose(moved, slides ? shift(axis, changes[law]) : turn(origin, axis, changes[law]));
    const moves = this.bodies.map((freedoms) => freedoms.reduce(step, UNMOVED));
    return this.members.map((member) => {
      const placement = compose(moves[member.body], member.location);
      return spread ? compose(shift(member.outwards, spread), placement) : placement;
    });
  }

  /** Of the boxes of the members that `counts` picks. */
  corners(placements, counts = () => true) {
    const corners = this.parts.map((part) => cornersOf(part.box));
    return this.members.flatMap(({ part }, i) => (counts(i) ? corners[part].map((p) => placed(placements[i], p)) : []));
  }
}
