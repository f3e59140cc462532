"""SVG pictures. Positions are binned, so their size does not grow with the graph."""

import math
from collections.abc import Sequence

import numpy as np

from gfalin.core.graph import Array, Graph
from gfalin.core.score import classify, cut_widths
from gfalin.tools.pareto import Point

WIDTH, LEFT, RIGHT = 560, 48, 12
BINS = WIDTH - LEFT - RIGHT
ARCS_PER_KIND = 600
COLOURS = {"forward": "#8a94a0", "feedback": "#d55e00", "reversing": "#0072b2"}


def _svg(height: int, label: str, body: Sequence[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" role="img" '
        f'aria-label="{label}" font-size="11" font-family="sans-serif">{"".join(body)}</svg>'
    )


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="#444">{text}</text>'


def _rule(x1: float, y1: float, x2: float, y2: float, colour: str = "#444") -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{colour}"/>'


def _short(value: float) -> str:
    for size, suffix in ((1e6, "M"), (1e3, "k")):
        if value >= 10 * size or (value >= size == 1e6):
            return f"{value / size:.4g}{suffix}"
    return f"{value:,.0f}"


def _ticks(low: float, high: float) -> range:
    rough = max(1.0, (high - low) / 5)
    power = 10 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    return range(math.ceil(low / step) * step, int(high) + 1, step)


def _position_axis(nodes: int, y: int) -> list[str]:
    ticks = _ticks(1, nodes)
    labels = [_text(LEFT + (t - 0.5) * BINS / nodes, y, _short(t)) for t in ticks]
    return [_text(LEFT - 6, y, "segment", "end"), *labels]


def arc_picture(placed: Graph) -> str:
    """Forward edges arch above the line; feedback arcs and reversing joins hang below it."""
    middle, height = 110, 240
    reversing, feedback, _ = classify(placed)
    bins = (np.sort(placed.pairs(), axis=1) + 0.5) * (BINS / max(1, placed.nodes))
    keys = bins[:, 0].astype(np.int32) * BINS + bins[:, 1].astype(np.int32)
    heaviest = math.log1p(max(1, int(placed.weights.max(initial=0))))
    body = []
    kinds = {"forward": ~(reversing | feedback), "feedback": feedback, "reversing": reversing}
    for kind, edges in kinds.items():
        weights = np.bincount(keys[edges], placed.weights[edges] + 0.01, BINS * BINS)
        left, right = np.divmod(np.flatnonzero(weights), BINS)
        weights = weights[weights > 0]
        body.append(f'<g class="{kind}" fill="none" stroke="{COLOURS[kind]}" stroke-opacity=".6">')
        for i in np.argsort(-weights * (right - left + 0.1), kind="stable")[:ARCS_PER_KIND]:
            radius = max(0.6, (right[i] - left[i]) / 2)
            depth = 100 * math.sqrt(2 * radius / BINS) + 3 * (kind == "reversing")
            stroke = 0.4 + 0.9 * min(1.0, math.log1p(weights[i]) / heaviest)
            body.append(
                f'<path d="M{LEFT + left[i]} {middle}a{radius:g} {depth:.1f} 0 0 '
                f'{int(kind == "forward")} {2 * radius:g} 0" stroke-width="{stroke:.1f}"/>'
            )
        body.append("</g>")
    body += [_rule(LEFT, middle, LEFT + BINS, middle), *_position_axis(placed.nodes, height - 6)]
    return _svg(height, "Edges as arcs over the order of segments", body)


def width_profile(placed: Graph) -> Array:
    """The widest cut in each bin."""
    if not placed.nodes:
        return np.zeros(BINS, int)
    return np.maximum.reduceat(cut_widths(placed), np.arange(BINS) * placed.nodes // BINS)


def width_picture(profile: Array, nodes: int, widest: int) -> str:
    """On a logarithmic scale up to `widest`, so that before and after can share it."""
    base, top = 110, 10

    def y_of(width: float) -> float:
        return base - (base - top) * math.log1p(width) / math.log1p(max(1, widest))

    body = []
    for tick in _ticks(1, widest) if widest < 20 else [10**n for n in range(len(str(widest)))]:
        y = y_of(tick)
        body += [
            _rule(LEFT, y, LEFT + BINS, y, "#ddd"),
            _text(LEFT - 6, y + 4, _short(tick), "end"),
        ]
    outline = "".join(f"V{y_of(width):.1f}h1" for width in profile.tolist())
    body.append(f'<path d="M{LEFT} {base}{outline}V{base}z" fill="#009e73" fill-opacity=".7"/>')
    body += [_rule(LEFT, base, LEFT + BINS, base), *_position_axis(nodes, base + 16)]
    return _svg(base + 22, "Cut width along the order of segments", body)


def front_picture(points: Sequence[Point]) -> str:
    base, top = 320, 24
    most_wrj, most_wfa = (
        1.05 * max(1, *values) for values in zip(*((p.wrj, p.wfa) for p in points))
    )

    def place(wrj: float, wfa: float) -> tuple[float, float]:
        return LEFT + BINS * wrj / most_wrj, base - (base - top) * wfa / most_wfa

    body = [_text(LEFT + BINS / 2, base + 34, "weighted reversing joins (WRJ)")]
    body.append(_text(4, 12, "weighted feedback arcs (WFA)", "start"))
    for tick in _ticks(0, most_wrj):
        x = place(tick, 0)[0]
        body += [_rule(x, base, x, top, "#ddd"), _text(x, base + 16, _short(tick))]
    for tick in _ticks(0, most_wfa):
        y = place(0, tick)[1]
        body += [
            _rule(LEFT, y, LEFT + BINS, y, "#ddd"),
            _text(LEFT - 6, y + 4, _short(tick), "end"),
        ]
    line = " ".join("{:.1f},{:.1f}".format(*place(p.wrj, p.wfa)) for p in points)
    body.append(f'<polyline points="{line}" fill="none" stroke="#0072b2"/>')
    for p in points:
        x, y = place(p.wrj, p.wfa)
        body.append(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.5" stroke="#0072b2" '
            f'fill="{"#0072b2" if p.optimal else "#fff"}">'
            f"<title>alpha {p.alpha}, beta {p.beta}: WRJ {p.wrj}, WFA {p.wfa}</title></circle>"
        )
    return _svg(base + 42, "The Pareto front", body)
