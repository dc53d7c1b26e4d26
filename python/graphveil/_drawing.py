"""Draws a plan as SVG, on the places that the program gives. Only the people in the plan are named."""

import math
from collections.abc import Mapping
from typing import Any, TypeAlias

from ._html import notes, text

Point: TypeAlias = tuple[float, float]

WIDTH, HEIGHT, MARGIN = 520, 440, 28
FONT_SIZE = 12
LONGEST_LABEL = 22  # characters
DOT, BIG_DOT = 2.5, 5.0  # radii: of other people, and of those in the plan
ARROW = 9.0

# Colours that the colour-blind can tell apart, on a light page or a dark one.
TARGET, OTHER = "#e69f00", "#8a8f98"
STROKES = {
    "add": 'stroke="#1f8fdd" stroke-width="2"',
    "remove": 'stroke="#d55e00" stroke-width="2" stroke-dasharray="5 3"',
    "hidden": 'stroke="#cc79a7" stroke-width="3" stroke-dasharray="1 5" stroke-linecap="round"',
}
MEANINGS = {"add": "new tie", "remove": "tie to end", "hidden": "hidden tie"}


def draw(drawing: Mapping[str, Any], plan: Mapping[str, Any]) -> str:
    """Take the `drawing` of `graphveil show --json`, and the plan's JSON."""
    places = _fitted({person["id"]: (person["x"], person["y"]) for person in drawing["people"]})
    points = list(places.values())
    marked = [(edit["op"], edit["from"], edit["to"]) for edit in plan["edits"]]
    marked += [("hidden", source, target) for source, target in plan.get("links", [])]
    marked = [(kind, source, target) for kind, source, target in marked if source in places and target in places]
    targets = [id_ for id_ in plan["targets"] if id_ in places]
    named = list(dict.fromkeys([*targets, *(end for _, *ends in marked for end in ends)]))

    ties = "".join(_line(points[source], points[target]) for source, target in drawing["ties"])
    parts = [f'<path d="{ties}" stroke="{OTHER}" stroke-opacity="0.25" stroke-width="0.7" fill="none"/>']
    for kind, source, target in marked:
        arrow = _arrowhead(places[source], places[target]) if plan.get("directed") else ""
        parts.append(f'<path d="{_line(places[source], places[target])}{arrow}" {STROKES[kind]} fill="none"/>')
    parts += [_dot(point, DOT, OTHER) for id_, point in places.items() if id_ not in named]
    parts += [_dot(places[id_], BIG_DOT, TARGET if id_ in targets else OTHER, id_) for id_ in reversed(named)]
    parts += _labels({id_: places[id_] for id_ in named})
    parts += _legend([kind for kind in MEANINGS if any(kind == each[0] for each in marked)])

    left_out = f"The drawing leaves out {drawing['left_out']} people who are further from the edits."
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT + MARGIN}" role="img" '
        f'aria-label="The people near the edits" style="width:100%;max-width:{WIDTH}px" '
        f'font-size="{FONT_SIZE}" font-family="sans-serif" fill="currentColor">{"".join(parts)}</svg>'
    ) + notes([left_out] if drawing["left_out"] else [])


def _fitted(places: Mapping[str, Point]) -> dict[str, Point]:
    """Stretch the places to fill the picture."""
    across = _stretched([x for x, _ in places.values()], WIDTH)
    down = _stretched([y for _, y in places.values()], HEIGHT)
    return dict(zip(places, zip(across, down, strict=True), strict=True))


def _stretched(values: list[float], size: int) -> list[float]:
    low, span = min(values), max(values) - min(values)
    return [MARGIN + (size - 2 * MARGIN) * ((value - low) / span if span else 0.5) for value in values]


def _line(start: Point, end: Point) -> str:
    return f"M{start[0]:.0f} {start[1]:.0f}L{end[0]:.0f} {end[1]:.0f}"


def _arrowhead(start: Point, end: Point) -> str:
    half_angle = 0.45  # radians
    back = math.atan2(start[1] - end[1], start[0] - end[0])
    tip = _moved(end, back, BIG_DOT)
    return _line(tip, _moved(tip, back - half_angle, ARROW)) + _line(tip, _moved(tip, back + half_angle, ARROW))


def _moved(point: Point, angle: float, distance: float) -> Point:
    return point[0] + distance * math.cos(angle), point[1] + distance * math.sin(angle)


def _dot(point: Point, radius: float, colour: str, name: str = "") -> str:
    title = f"<title>{text(name)}</title>" if name else ""
    return f'<circle cx="{point[0]:.0f}" cy="{point[1]:.0f}" r="{radius}" fill="{colour}">{title}</circle>'


def _labels(places: Mapping[str, Point]) -> list[str]:
    """Put each name beside its dot, where it covers no earlier one. A name with no room shows under the pointer."""
    boxes = [(x - BIG_DOT, y - BIG_DOT, x + BIG_DOT, y + BIG_DOT) for x, y in places.values()]
    labels = []
    for id_, (x, y) in places.items():
        name = id_ if len(id_) <= LONGEST_LABEL else id_[: LONGEST_LABEL - 1] + "…"
        width = 0.6 * FONT_SIZE * len(name)
        gap = BIG_DOT + 2
        beside = [(x + gap, y - FONT_SIZE / 2), (x - gap - width, y - FONT_SIZE / 2)]
        above_or_below = [
            (left, top) for top in (y - gap - FONT_SIZE, y + gap) for left in (x - width / 2, x, x - width)
        ]
        for left, top in beside + above_or_below:
            right, bottom = left + width, top + FONT_SIZE
            is_free = not any(left < x2 and x1 < right and top < y2 and y1 < bottom for x1, y1, x2, y2 in boxes)
            if is_free and left >= 0 and right <= WIDTH:
                boxes.append((left, top, right, bottom))
                anchor, at = ("end", right) if right <= x else ("start", left)
                labels.append(f'<text x="{at:.0f}" y="{bottom - 2:.0f}" text-anchor="{anchor}">{text(name)}</text>')
                break
    return labels


def _legend(kinds: list[str]) -> list[str]:
    spacing, sample = 120, 24
    y = HEIGHT + MARGIN // 2
    parts = [_dot((MARGIN, y), BIG_DOT, TARGET), f'<text x="{MARGIN + 10}" y="{y + 4}">target</text>']
    for place, kind in enumerate(kinds, 1):
        x = place * spacing
        parts.append(f'<path d="{_line((x, y), (x + sample, y))}" {STROKES[kind]}/>')
        parts.append(f'<text x="{x + sample + 6}" y="{y + 4}">{MEANINGS[kind]}</text>')
    return parts
