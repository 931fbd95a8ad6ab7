
// Two passes. The first records each pixel's member, normal and depth; the second shades them and draws edges
// where those jump. A click reads the same record. Each part is one call, however often it is placed.

const LAYER = { hidden: 0, faint: 1, plain: 2 };
const CREASE = 0.8; // the cosine between two facets that counts as an edge
const PER_ROW = 256; // members in a row of their texture, at four texels each: a placement, then a colour
const MEMBERS = `#version 300 es
precision highp float;
precision highp int;
uniform highp sampler2D members;
vec4 of(int member, int texel) {
  return texelFetch(members, ivec2(member % ${PER_ROW} * 4 + texel, member / ${PER_ROW}), 0);
}`;

const RECORD = [
  `${MEMBERS}
  layout(location = 0) in vec3 point;
  layout(location = 1) in vec3 normal;
  layout(location = 2) in int member;
  uniform mat3 axes;
  uniform vec3 target, reach;
  uniform float layer;
  out vec3 facing;
  flat out int owner;
  void main() {
    mat3x4 placement = mat3x4(of(member, 0), of(member, 1), of(member, 2));
    vec3 seen = (vec4(point, 1) * placement - target) * axes;
    facing = vec4(normal, 0) * placement * axes;
    owner = member + 1;
    gl_Position = of(member, 3).a == layer ? vec4(seen / reach, 1) : vec4(2, 2, 2, 1);
  }`,
  `${MEMBERS}
  in vec3 facing;
  flat in int owner;
  out uvec2 record;
  void main() {
    record = uvec2(owner, packSnorm2x16(normalize(facing).xy));
  }`,
];

const SHADE = [
  `#version 300 es
  void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }`,
  `${MEMBERS}
  uniform highp usampler2D records;
  uniform highp sampler2D depths;
  uniform float depthInPixels;
  out vec4 colour;
  vec3 normalOf(uvec4 record) {
    vec2 xy = unpackSnorm2x16(record.y);
    return vec3(xy, sqrt(max(1.0 - dot(xy, xy), 1e-4)));
  }
  void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    uvec4 record = texelFetch(records, here, 0);
    vec3 normal = normalOf(record);
    vec4 paint = record.x == 0u ? vec4(1) : of(int(record.x) - 1, 3);
    float light = record.x == 0u ? 1.0 : 0.55 + 0.55 * max(dot(normal, vec3(-0.2, 0.5, 0.84)), 0.0);
    float depth = texelFetch(depths, here, 0).x, edge = 1.0;
    for (int i = 0; i < 3; i++) {
      ivec2 there = clamp(here + ivec2[](ivec2(-1, 0), ivec2(0, -1), ivec2(1))[i], ivec2(0), textureSize(depths, 0) - 1);
      uvec4 beside = texelFetch(records, there, 0);
      vec3 other = normalOf(beside);
      float jump = max(abs(texelFetch(depths, there, 0).x - depth) - 3e-7, 0.0) * depthInPixels;
      bool broken = dot(normal, other) < ${CREASE} || jump > 2.0 + 1.0 / min(normal.z, other.z);
      if (beside.x != record.x || (record.x != 0u && broken)) edge = 0.55;
    }
    colour = vec4(mix(vec3(1), paint.rgb * light * edge, paint.a == ${LAYER.faint}.0 ? 0.42 : 1.0), 1);
  }`,
];

/** A mesh with normals. Facets round a point share one, unless a crease parts them. */
function smoothed({ points, corners }) {
  const point = (i) => [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
  const unit = (vector) => plus([0, 0, 0], vector, 1 / (Math.sqrt(dot(vector, vector)) || 1));
  const around = Array.from({ length: points.length / 3 }, () => []);
  const vertices = [];
  const renumbered = new Uint32Array(corners.length);
  for (let i = 0; i < corners.length; i += 3) {
    const first = point(corners[i]);
    const area = cross(plus(point(corners[i + 1]), first, -1), plus(point(corners[i + 2]), first, -1));
    const facing = unit(area);
    for (let k = i; k < i + 3; k++) {
      let vertex = around[corners[k]].find((each) => dot(each.facing, facing) > CREASE);
      if (!vertex) {
        vertex = { number: vertices.length, at: corners[k], facing, sum: [0, 0, 0] };
        around[corners[k]].push(vertex);
        vertices.push(vertex);
      }
      vertex.sum = plus(vertex.sum, area);
      renumbered[k] = vertex.number;
    }
  }
  const [places, normals] = [0, 1].map(() => new Float32Array(3 * vertices.length));
  for (const { number, at, sum } of vertices) {
    places.set(point(at), 3 * number);
    normals.set(unit(sum), 3 * number);
  }
  return { points: places, normals, corners: renumbered };
}

class Renderer {
  constructor(gl, scene) {
    this.gl = gl;
    [this.record, this.shade] = [RECORD, SHADE].map((sources) => this.link(sources));
    const copies = scene.parts.map(() => []);
    scene.members.forEach((member, i) => copies[member.part].push(i));
    this.batches = scene.parts.map((part, i) => this.upload(smoothed(part), copies[i]));
    this.rows = Math.ceil(scene.members.length / PER_ROW);
    this.members = new Float32Array(16 * PER_ROW * this.rows);
    this.frame = gl.createFramebuffer();
    this.textures = [];
    this.allocate(0, gl.RGBA32F, 4 * PER_ROW, this.rows);
  }

  link(sources) {
    const gl = this.gl;
    const program = gl.createProgram();
    const shaders = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((stage, i) => {
      const shader = gl.createShader(stage);
      gl.shaderSource(shader, sources[i]);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return shader;
    });
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
      throw new Error(gl.getProgramInfoLog(program) + shaders.map((shader) => gl.getShaderInfoLog(shader)).join(""));
    }
    return program;
  }

  upload({ points, normals, corners }, copies) {
    const gl = this.gl;
    const fill = (target, data) => {
      gl.bindBuffer(target, gl.createBuffer());
      gl.bufferData(target, data, gl.STATIC_DRAW);
    };
    const vertices = gl.createVertexArray();
    gl.bindVertexArray(vertices);
    for (const [location, data] of [points, normals].entries()) {
      fill(gl.ARRAY_BUFFER, data);
      gl.vertexAttribPointer(location, 3, gl.FLOAT, false, 0, 0);
    }
    fill(gl.ARRAY_BUFFER, new Int32Array(copies));
    gl.vertexAttribIPointer(2, 1, gl.INT, 0, 0);
    gl.vertexAttribDivisor(2, 1);
    for (const location of [0, 1, 2]) gl.enableVertexAttribArray(location);
    fill(gl.ELEMENT_ARRAY_BUFFER, corners);
    return { vertices, corners: corners.length, copies: copies.length };
  }

  allocate(unit, format, width, height) {
    const gl = this.gl;
    gl.deleteTexture(this.textures[unit] ?? null);
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, (this.textures[unit] = gl.createTexture()));
    gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    return this.textures[unit];
  }

  /** Two pixels to the CSS pixel smooth the edges. */
  resize() {
    const { gl } = this;
    const { canvas } = gl;
    this.density = Math.min(2, 4096 / Math.max(canvas.clientWidth, canvas.clientHeight));
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(this.density * side));
    if (this.textures[1] && width === canvas.width && height === canvas.height) return;
    Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);
    const attach = (point, texture) => gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture, 0);
    attach(gl.COLOR_ATTACHMENT0, this.allocate(1, gl.RG32UI, width, height));
    attach(gl.DEPTH_ATTACHMENT, this.allocate(2, gl.DEPTH_COMPONENT32F, width, height));
  }

  /** Each look is a colour and a layer. Plain members show through faint ones. All lie within `depth` of the target. */
  draw(camera, placements, looks, depth) {
    const { gl, members } = this;
    const { clientWidth, clientHeight } = gl.canvas;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.frame);
    this.resize();
    placements.forEach((placement, i) => {
      members.set(placement, 16 * i);
      members.set(looks[i], 16 * i + 12);
    });
    gl.activeTexture(gl.TEXTURE0);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 4 * PER_ROW, this.rows, gl.RGBA, gl.FLOAT, members);

    const uniform = (name) => gl.getUniformLocation(gl.getParameter(gl.CURRENT_PROGRAM), name);
    gl.useProgram(this.record);
    gl.uniformMatrix3fv(uniform("axes"), false, camera.axes.flat());
    gl.uniform3fv(uniform("target"), camera.target);
    gl.uniform3f(uniform("reach"), (camera.scale * clientWidth) / 2, (camera.scale * clientHeight) / 2, -depth);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.CULL_FACE); // or the hidden side of a face that touches another would show through it
    gl.clearBufferuiv(gl.COLOR, 0, [0, 0, 0, 0]);
    for (const layer of [LAYER.faint, LAYER.plain].filter((each) => looks.some((look) => look[3] === each))) {
      gl.clear(gl.DEPTH_BUFFER_BIT);
      gl.uniform1f(uniform("layer"), layer);
      for (const { vertices, corners, copies } of this.batches) {
        gl.bindVertexArray(vertices);
        gl.drawElementsInstanced(gl.TRIANGLES, corners, gl.UNSIGNED_INT, 0, copies);
      }
    }

    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.bindVertexArray(null);
    gl.useProgram(this.shade);
    gl.uniform1i(uniform("records"), 1);
    gl.uniform1i(uniform("depths"), 2);
    gl.uniform1f(uniform("depthInPixels"), (2 * depth * this.density) / camera.scale);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }

  /** The member last drawn at a CSS pixel, or null. */
  memberAt([x, y]) {
    const { gl } = this;
    const record = new Uint32Array(4);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.frame);
    const [column, row] = [x * this.density, gl.canvas.height - 1 - y * this.density];
    gl.readPixels(column, row, 1, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, record);
    return record[0] ? record[0] - 1 : null;
  }
}
