"""A one-line diagram as SVG, with symbols after IEC 60617. The bus runs down the page, and each circuit across it."""

from collections.abc import Iterator, Sequence
from html import escape

from mechwright.sizing.calculation.documents import Device, OneLine, Symbol

_WIDTH, _BUS, _LOAD, _NEUTRAL = 1180, 60, 780, 500
_TOP, _ROW, _HALF, _LINE = 86, 72, 20, 17
_COLUMNS = {Symbol.BREAKER: 180, Symbol.RCD: 360, Symbol.CABLE: 525, Symbol.STARTER: 680, Symbol.INVERTER: 680}
_NAME_ROOM, _WIDEST_LETTER = 365, 1.15  # the second is in font sizes

# Power enters each symbol at x = -20, and leaves at x = 20.
_BOX = "M-20 0h6M14 0h6M-14-14h28v28h-28z"
_BLADE = "M20 0h-8L-10 11"
_SHAPES = {
    Symbol.NETWORK: '<path d="M12 0h8M-12-12h24v24h-24zM-12 0L0-12L12 0L0 12zM-12-12l24 24M-12 12l24-24"/>',
    Symbol.FUSE: '<path d="M-20 0h40M-13-5h26v10h-26z"/>',
    Symbol.TRANSFORMER: '<circle cx="-8" r="12"/><circle cx="8" r="12"/>',
    Symbol.ISOLATOR: f'<path d="M-20 0h6M-14-5v10{_BLADE}"/><circle cx="-11" r="3"/>',
    Symbol.BREAKER: f'<path d="M-20 0h9M-15-4l8 8M-15 4l8-8{_BLADE}"/>',
    Symbol.RCD: '<path d="M-20 0h40"/><ellipse rx="5" ry="11"/>',
    Symbol.CABLE: '<path d="M-20 0h40M-4 7l8-14"/>',
    Symbol.STARTER: f'<path d="{_BOX}M-14-14L14 0L-14 14"/>',
    Symbol.INVERTER: f'<path d="{_BOX}M-14 14L14-14M-11-6q2.5-5 5 0t5 0M1 7q2.5-5 5 0t5 0"/>',
    Symbol.MOTOR: '<path d="M-20 0h5M-5 1v-10l5 7l5-7v10M-6 7q3-5 6 0t6 0"/><circle r="15"/>',
    Symbol.LAMP: '<path d="M-20 0h9M-8-8l16 16M-8 8l16-16"/><circle r="11"/>',
    Symbol.SOCKET: '<path d="M-20 0h16M8-12a12 12 0 0 0 0 24M-4-12v24"/>',
    Symbol.CAPACITOR: '<path d="M-20 0h16M-4-12v24M4-12v24M4 0h10"/>',
    Symbol.EARTH: '<path d="M-20 0h20M0-13v26M5-8v16M10-3v6"/>',
}


def one_line_svg(diagram: OneLine, *, failing: bool = False) -> str:
    bus_top = _TOP + _ROW * len(diagram.incomer) - _HALF
    rows = [bus_top + _LINE + _ROW * (number + 1) for number in range(len(diagram.branches))]
    bus_end = max(rows, default=bus_top) + _HALF
    bar = bus_end + 2 * _HALF
    notes = (*diagram.notes, "Symbols after IEC 60617. Local codes govern.")
    notes_top = bar + _ROW
    height = notes_top + _LINE * len(notes)
    pieces = [
        f'<rect width="{_WIDTH}" height="{height}" fill="#fff"/>',
        _text(20, 34, diagram.title, 'font-size="18" font-weight="bold"'),
        *_incomer(diagram.incomer, diagram.neutral_earth),
        _wire(f"M{_BUS} {bus_top}V{bus_end}", width=6),
        _text(_BUS + 34, bus_top + 16, diagram.bus, 'font-size="13" font-weight="bold"'),
        *(piece for y, branch in zip(rows, diagram.branches, strict=True) for piece in _branch(branch, y)),
        *_protective_bar(diagram.earth, bar),
        *(_text(20, notes_top + _LINE * number, note, 'fill="#5b6470"') for number, note in enumerate(notes)),
    ]
    if failing:
        style = 'font-size="22" font-weight="bold" fill="#a11717" text-anchor="end"'
        pieces.append(_text(_WIDTH - 20, _TOP, "FAILS ITS CHECKS - DO NOT INSTALL", style))
    size = f'width="{_WIDTH}" height="{height}" viewBox="0 0 {_WIDTH} {height}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([opening, *pieces, "</svg>\n"])


def _incomer(devices: Sequence[Device], neutral_earth: Device) -> Iterator[str]:
    for number, device in enumerate(devices):
        y = _TOP + _ROW * number
        yield _symbol(device, _BUS, y, turn=90)
        yield _wire(f"M{_BUS} {y + _HALF}V{y + _ROW - _HALF}")
        yield from _beside(device, _BUS + 34, y - 12 * (device.symbol is Symbol.TRANSFORMER))
        if device.symbol is Symbol.TRANSFORMER:
            yield _wire(f"M{_BUS + 12} {y + 10}H{_NEUTRAL}")
            yield _symbol(neutral_earth, _NEUTRAL, y + 10 + _HALF, turn=90)
            yield from _beside(neutral_earth, _NEUTRAL + 24, y + _HALF)
        if device.symbol is Symbol.RCD:
            yield _trip_link(f"M{_BUS - 11} {y}h-10v{-_ROW}h15")
        if device.cores:
            yield _text(_BUS - 17, y - 3, str(device.cores), 'font-size="10"')


def _branch(devices: Sequence[Device], y: int) -> Iterator[str]:
    yield f'<circle cx="{_BUS}" cy="{y}" r="6"/>'
    reached = _BUS
    for device in devices:
        x = _COLUMNS.get(device.symbol, _LOAD)
        yield _wire(f"M{reached} {y}H{x - _HALF}")
        yield _symbol(device, x, y)
        if device.symbol is Symbol.RCD:
            yield _trip_link(f"M{x} {y + 11}v6H{reached - _HALF}v-11")
        if device.cores:
            yield _text(x, y + 14, str(device.cores), 'font-size="10"')
        if x == _LOAD:
            yield from _beside(device, x + 28, y)
        else:
            yield _text(x, y - 31, device.label, 'text-anchor="middle" font-size="11" font-weight="bold"')
            yield _text(x, y - 18, device.detail, 'text-anchor="middle" font-size="11"')
        reached = x + _HALF


def _protective_bar(earth: Device, y: int) -> Iterator[str]:
    """Draw the protective earth bar out of line with the live bus, so that no one reads the two as joined."""
    left = _COLUMNS[Symbol.BREAKER] - _ROW
    yield _wire(f"M{left} {y}H{_LOAD}", width=3)
    yield _symbol(earth, left + _HALF, y + _HALF, turn=90)
    yield from _beside(earth, left + _HALF + 28, y + _HALF)


def _beside(device: Device, x: int, y: int) -> Iterator[str]:
    size = min(12, _NAME_ROOM / (_WIDEST_LETTER * max(len(device.label), 1))) if x > _LOAD else 12
    yield _text(x, y - 2, device.label, f'font-weight="bold" font-size="{size:.3g}"')
    yield _text(x, y + 13, device.detail)


def _symbol(device: Device, x: int, y: int, *, turn: int = 0) -> str:
    place = f'class="{device.symbol}" transform="translate({x} {y}) rotate({turn})"'
    return f'<g {place} fill="none" stroke="#000" stroke-width="1.4">{_SHAPES[device.symbol]}</g>'


def _wire(path: str, *, width: float = 1.4) -> str:
    return f'<path d="{path}" stroke="#000" stroke-width="{width}"/>'


def _trip_link(path: str) -> str:
    """Draw the link from a residual-current device to the breaker just before it."""
    return f'<path d="{path}" fill="none" stroke="#000" stroke-dasharray="3 2"/>'


def _text(x: int, y: int, words: str, style: str = "") -> str:
    legal = "".join(letter if letter.isprintable() else " " for letter in words)  # XML cannot hold control codes
    return f'<text x="{x}" y="{y}" {style}>{escape(legal)}</text>' if legal else ""
