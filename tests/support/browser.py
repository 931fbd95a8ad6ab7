"""Headless Chromium, driven by its DevTools protocol over a pair of pipes."""

import base64
import json
import os
import select
import signal
import subprocess
from contextlib import suppress

_PATIENCE = 120  # s
_FLAGS = (
    "--headless",
    "--no-sandbox",  # it cannot start as root otherwise
    "--remote-debugging-pipe",
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",  # only WebGL then goes through the slow software GPU
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-extensions",
    "--disable-dev-shm-usage",
    "--disable-features=IsolateSandboxedIframes,BackForwardCache,RenderDocument",  # one process serves every page
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-first-run",
    "--hide-scrollbars",
)


class Browser:
    """One tab. `events` are all that it has reported since the page was opened."""

    def __init__(self, profile):
        # Chromium reads from descriptor 3 and writes to 4.
        command = ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", *_FLAGS]
        self._process = subprocess.Popen(
            [*command, f"--user-data-dir={profile}", "about:blank"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            process_group=0,
        )
        self._count, self._unread, self._tab, self.events = 0, b"", {}, []
        self.send("Target.setDiscoverTargets", discover=True, filter=[{"type": "page"}])
        while not (tabs := self.reported("Target.targetCreated")):
            self._receive()
        self._tab = self.send("Target.attachToTarget", flatten=True, targetId=tabs[0]["targetInfo"]["targetId"])
        for domain in ("Page", "Runtime", "Network", "Log"):
            self.send(f"{domain}.enable")
        self.send("Emulation.setFocusEmulationEnabled", enabled=True)

    def close(self):
        self._tab = {}
        with suppress(OSError, EOFError, subprocess.TimeoutExpired):
            self.send("Browser.close")
            self._process.wait(10)
        with suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.communicate()

    def send(self, method, **parameters):
        self._count += 1
        request = {"id": self._count, "method": method, "params": parameters, **self._tab}
        self._process.stdin.write(json.dumps(request).encode() + b"\0")
        while (reply := self._receive()).get("id") != self._count:
            pass
        assert "error" not in reply, reply
        return reply["result"]

    def open(self, file, size=(640, 700), *, script=True):
        self.send(
            "Emulation.setDeviceMetricsOverride", width=size[0], height=size[1], deviceScaleFactor=1, mobile=False
        )
        self.send("Emulation.setScriptExecutionDisabled", value=not script)
        self.events.clear()
        self.send("Page.navigate", url=file.as_uri())
        while not self.reported("Page.loadEventFired"):
            self._receive()

    def evaluate(self, expression, **options):
        reply = self.send("Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True, **options)
        assert "exceptionDetails" not in reply, reply["exceptionDetails"]
        return reply["result"].get("value")

    def reported(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def complaints(self):
        """Exceptions, and what the console shows: blocked script, failed loads and WebGL's errors."""
        logged = [each["entry"]["text"] for each in self.reported("Log.entryAdded")]
        slow = "GPU stall"  # said of every read of a pixel
        return self.reported("Runtime.exceptionThrown") + [text for text in logged if slow not in text]

    def screenshot(self, **options):
        return base64.b64decode(self.send("Page.captureScreenshot", **options)["data"])

    def pdf(self):
        return base64.b64decode(self.send("Page.printToPDF", paperWidth=8.27, paperHeight=11.69)["data"])

    def mouse(self, start, end=None, clicks=1, **options):
        """A click, or a drag."""
        moves = [("mousePressed", start), *([("mouseMoved", end)] if end else []), ("mouseReleased", end or start)]
        for what, (x, y) in moves:
            self.send("Input.dispatchMouseEvent", type=what, x=x, y=y, button="left", clickCount=clicks, **options)

    def touch(self, *moments):
        """Each moment lists where the fingers are."""
        for number, fingers in enumerate(moments):
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(fingers)]
            self.send("Input.dispatchTouchEvent", type="touchMove" if number else "touchStart", touchPoints=points)
        self.send("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def press(self, key):
        for what in ("keyDown", "keyUp"):
            self.send("Input.dispatchKeyEvent", type=what, key=key)

    def _receive(self):
        while b"\0" not in self._unread:
            if not select.select([self._process.stdout], [], [], _PATIENCE)[0]:
                raise TimeoutError("Chromium does not answer")
            if not (more := self._process.stdout.read(1 << 20)):
                raise EOFError("Chromium has ended")
            self._unread += more
        text, _, self._unread = self._unread.partition(b"\0")
        if "method" in (message := json.loads(text)):
            self.events.append(message)
        return message
