
// Mouse, touch and keys, turned into moves of the camera.

const TAP = 5; // pixels that a pointer may wander in a click
const KEY_STEP = 20;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS = { "+": 1.25, "=": 1.25, "-": 0.8 };

/** `on` has `grab` and `tap`, which take a pixel; `moved`; and `keys`, a function for each further key. */
function listen(canvas, camera, on) {
  const pointers = new Map();
  let wandered = 0;
  const pixelOf = (event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    canvas.focus({ preventScroll: true });
    pointers.set(event.pointerId, pixelOf(event));
    wandered = pointers.size > 1 || event.button ? Infinity : 0;
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!from) return;
    const [right, down] = [to[0] - from[0], to[1] - from[1]];
    if (wandered <= TAP) {
      if ((wandered = Math.hypot(right, down)) <= TAP) return;
      on.grab(from);
    }
    pointers.set(event.pointerId, to);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const apart = ([x, y]) => Math.max(Math.hypot(x - other[0], y - other[1]), 1);
      camera.pan(right / 2, down / 2);
      camera.zoom(apart(to) / apart(from), [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
    } else if (event.shiftKey || event.buttons > 1) camera.pan(right, down);
    else camera.orbit(right, down);
    on.moved();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && wandered <= TAP) on.tap(pixelOf(event));
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());

  const wheel = (event) => {
    if (document.activeElement !== canvas && !event.ctrlKey) return; // the page is only scrolling past
    event.preventDefault();
    camera.zoom(Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -200, 200) / 500), pixelOf(event));
    on.moved();
  };
  canvas.addEventListener("wheel", wheel, { passive: false });

  canvas.addEventListener("keydown", (event) => {
    const [arrow, zoom, action] = [ARROWS[event.key], ZOOMS[event.key], on.keys[event.key.toLowerCase()]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || zoom || action)) return;
    event.preventDefault();
    if (action) return action();
    if (zoom) camera.zoom(zoom);
    else camera[event.shiftKey ? "pan" : "orbit"](KEY_STEP * arrow[0], KEY_STEP * arrow[1]);
    on.moved();
  });
}
