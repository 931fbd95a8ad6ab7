
// The 3D view and its controls. Names from the design only ever become text nodes.

const MARKED = [[0.86, 0.25, 0.2], [0.2, 0.45, 0.85]]; // the two parts of a finding, as in its picture
const CHOSEN = [1, 0.82, 0.15];
const FAINT = [0.85, 0.86, 0.88];
const SHOW_BUTTONS = "button[data-place], button[data-part]"; // elsewhere in the report

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

class Viewer {
  constructor(root, gl, scene) {
    Object.assign(this, { root, scene, canvas: gl.canvas, pose: scene.pose, spread: 0, playing: false });
    this.renderer = new Renderer(gl, scene);
    this.camera = new Camera(this.canvas, diagonal(scene.box));
    this.hidden = new Set(); // members, one by one
    this.coversOff = new Set();
    this.chosen = []; // members
    this.place = null; // the finding or gap that is shown
    this.failing = new Set(scene.places.flatMap((place) => (place.fails ? place.members : [])));
    this.seconds = clamp(2 * scene.turns, 6, 40); // for a cycle
    this.wireControls();
    this.wireCanvas();
    this.wireReport();
    root.classList.add("live");
    this.fit();
    new ResizeObserver(() => (this.fitted ? this.fit() : this.redraw())).observe(this.canvas);
  }

  control(name) {
    return this.root.querySelector(`[data-control="${name}"]`);
  }

  wireControls() {
    const { scene, camera } = this;
    const on = (name, type, act) => this.control(name).addEventListener(type, (event) => act(event.target));
    on("play", "click", () => this.play(!this.playing));
    on("pose", "input", (slider) => this.scrub(slider.valueAsNumber));
    on("explode", "input", (slider) => this.explode(slider.valueAsNumber));
    on("fit", "click", () => this.fit());
    on("close", "click", () => this.choose([]));
    on("hide", "click", () => this.hide());
    on("zoom", "click", () => this.zoomTo(this.chosen));
    on("unhide", "click", () => this.unhide());
    on("leave", "click", () => this.leave());
    on("part", "change", (list) => this.choosePart(list.selectedIndex - 1));
    this.control("part").append(...scene.parts.map(({ card }, i) => new Option(`${i + 1}  ${card.name}`)));
    this.control("motion").hidden = !scene.moves;
    for (const button of this.root.querySelectorAll("[data-view]")) {
      button.addEventListener("click", () => {
        [camera.azimuth, camera.elevation] = VIEWS[button.dataset.view];
        this.fit();
      });
    }
    for (const box of this.root.querySelectorAll("[data-cover]")) {
      const name = box.dataset.cover;
      box.parentElement.hidden = !scene.covers[name];
      box.addEventListener("change", () => {
        this.coversOff[box.checked ? "delete" : "add"](name);
        this.redraw();
      });
    }
  }

  wireCanvas() {
    this.markers = this.scene.places.map((place, i) => {
      const marker = element("button", { className: "marker", textContent: i + 1, title: place.text });
      marker.addEventListener("click", () => this.show(place));
      return this.control("markers").appendChild(marker);
    });
    listen(this.canvas, this.camera, {
      tap: (pixel) => this.choose([this.renderer.memberAt(pixel)].filter((member) => member !== null)),
      grab: () => this.focus(),
      moved: () => {
        this.fitted = false;
        this.redraw();
      },
      keys: {
        " ": () => this.play(!this.playing),
        enter: () => this.openSheet(),
        f: () => this.fit(),
        h: () => this.hide(),
        escape: () => (this.chosen.length || !this.place ? this.choose([]) : this.leave()),
      },
    });
    this.canvas.addEventListener("dblclick", () => this.openSheet());
  }

  wireReport() {
    for (const button of document.querySelectorAll(SHOW_BUTTONS)) {
      const { place, part } = button.dataset;
      button.hidden = false;
      button.addEventListener("click", () => {
        if (place) this.show(this.scene.places[place]);
        else this.choosePart(Number(part));
        this.root.closest(".filtered")?.classList.remove("filtered");
        this.root.scrollIntoView({ block: "center" });
        this.canvas.focus({ preventScroll: true });
      });
    }
  }

  get placements() {
    return this.scene.placements(this.pose, this.spread);
  }

  centreOf(member) {
    return placed(this.placements[member], middle(this.scene.parts[this.scene.members[member].part].box));
  }

  /** Once zoomed in, orbits go round what is in the middle of the view. */
  focus() {
    const member = this.renderer.memberAt(this.camera.project(this.camera.target));
    if (member !== null && !this.fitted && !this.place) this.camera.focus(this.centreOf(member));
  }

  /** With room for the motion. */
  fit() {
    const { scene } = this;
    const looks = this.looks();
    const corners = (pose, counts) => scene.corners(scene.placements(pose, this.spread), counts);
    const shown = (i) => looks[i][3] !== LAYER.hidden;
    const moving = (i) => shown(i) && scene.bodies[scene.members[i].body].length > 0;
    this.camera.fit([0, 0.25, 0.5, 0.75].flatMap((pose) => corners(pose, moving)).concat(corners(this.pose, shown)));
    this.fitted = true;
    this.redraw();
  }

  zoomTo(members) {
    this.camera.fit(this.scene.corners(this.placements, (i) => members.includes(i)));
    this.camera.zoom(0.6);
    this.fitted = false;
    this.redraw();
  }

  scrub(pose) {
    this.play(false);
    this.pose = pose;
  }

  play(playing) {
    this.playing = playing && this.scene.moves;
    this.control("play").textContent = this.playing ? "Pause" : "Play";
    this.lastFrame = null;
    this.redraw();
  }

  explode(spread) {
    const { camera, scene } = this;
    camera.target = plus(scene.centre, plus(camera.target, scene.centre, -1), (1 + spread) / (1 + this.spread));
    this.spread = this.control("explode").value = spread;
    if (this.fitted) this.fit();
    this.redraw();
  }

  /** Every copy of it, seen through the rest. */
  choosePart(part) {
    const copies = this.scene.members.flatMap((member, i) => (member.part === part ? [i] : []));
    this.choose(copies, copies.length > 0);
  }

  choose(members, isolated = false) {
    Object.assign(this, { chosen: members, isolated });
    const member = this.scene.members[members[0]];
    this.control("card").hidden = !member;
    this.control("part").selectedIndex = member ? member.part + 1 : 0;
    if (member) {
      const { name, facts, links } = this.scene.parts[member.part].card;
      const lines = members.length === 1 && member.group ? [...facts, ["In", member.group]] : facts;
      const terms = lines.flatMap((line) => ["dt", "dd"].map((tag, i) => element(tag, { textContent: line[i] })));
      const files = links.map(([textContent, href]) => element("a", { textContent, href, target: "_blank" }));
      this.control("name").textContent = name;
      this.control("facts").replaceChildren(...terms);
      this.control("links").replaceChildren(...files);
    }
    this.redraw();
  }

  openSheet() {
    if (this.chosen.length) this.control("links").querySelector('[href^="drawings.pdf"]')?.click();
  }

  hide() {
    for (const member of this.chosen) this.hidden.add(member);
    this.choose([]);
  }

  unhide() {
    this.hidden.clear();
    this.redraw();
  }

  /** At its pose, from near enough to see the smaller of its parts whole. */
  show(place) {
    const sizes = place.members.map((i) => diagonal(this.scene.parts[this.scene.members[i].part].box));
    this.place = place;
    this.choose([]);
    this.explode(0);
    this.scrub(place.pose);
    this.camera.target = place.at;
    this.camera.scale = (2.2 * Math.min(...sizes)) / Math.min(this.canvas.clientWidth, this.canvas.clientHeight);
    this.fitted = false;
    this.control("caption").textContent = `${place.text}.`;
  }

  leave() {
    this.place = null;
    this.fit();
  }

  /** Each member's colour and layer. */
  looks() {
    const { scene, place } = this;
    const off = new Set([...this.hidden, ...[...this.coversOff].flatMap((name) => scene.covers[name])]);
    const chosen = new Set(this.chosen);
    return scene.members.map(({ part }, i) => {
      const mark = place ? MARKED[place.members.indexOf(i)] : null;
      if (chosen.has(i) || mark) return [...(chosen.has(i) ? CHOSEN : mark), LAYER.plain];
      if (off.has(i)) return [...FAINT, LAYER.hidden];
      if (place || this.isolated) return [...FAINT, LAYER.faint];
      return [...(this.failing.has(i) ? MARKED[0] : scene.parts[part].colour), LAYER.plain];
    });
  }

  redraw() {
    this.pending ||= requestAnimationFrame((time) => {
      this.pending = 0;
      if (this.playing) {
        const elapsed = Math.min(time - (this.lastFrame ?? time), 250) / 1000;
        this.pose = (this.pose + (elapsed * this.control("speed").value) / this.seconds) % 1;
        this.lastFrame = time;
        this.redraw();
      }
      if (this.canvas.clientWidth && this.canvas.clientHeight) this.draw();
    });
  }

  draw() {
    const { scene, camera, placements } = this;
    const farthest = placements.reduce((most, m, i) => {
      const { box } = scene.parts[scene.members[i].part];
      return Math.max(most, diagonal([placed(m, middle(box)), camera.target]) + diagonal(box));
    }, 0);
    this.renderer.draw(camera, placements, this.looks(), farthest);
    for (const [i, place] of scene.places.entries()) {
      const [x, y] = camera.project(placed(placements[place.members[0]], place.onPart));
      const outside = x < 0 || y < 0 || x > this.canvas.clientWidth || y > this.canvas.clientHeight;
      this.markers[i].style.translate = `${x}px ${y}px`;
      this.markers[i].hidden = outside || (this.place ? place !== this.place : !place.fails);
    }
    this.control("pose").value = this.pose;
    this.control("figure").textContent = this.pose.toFixed(3);
    this.control("unhide").hidden = !this.hidden.size;
    this.control("banner").hidden = !this.place;
  }
}

/** The pictures stay until the view works, and come back if it stops. */
async function startViewer(root) {
  const canvas = root.querySelector("canvas");
  const gl = canvas.getContext("webgl2", { antialias: false, depth: false, alpha: false });
  const fallBack = () => {
    root.classList.remove("live");
    root.querySelector(".lacking").hidden = false;
    for (const button of document.querySelectorAll(SHOW_BUTTONS)) button.hidden = true;
    return null;
  };
  if (!gl || !window.DecompressionStream) return fallBack();
  canvas.addEventListener("webglcontextlost", fallBack);
  try {
    return new Viewer(root, gl, await unpackScene(root.querySelector("[data-scene]").textContent));
  } catch (error) {
    console.error(error);
    return fallBack();
  }
}

const viewerRoot = document.querySelector(".viewer");
viewerRoot.viewer = startViewer(viewerRoot);
