"""A group's projected area as rectangles, to write out and to draw. Its size is the record's."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from service.report.subject import Subject
from service.schemas.check import Strength

_SLIVER = 1e-6


class Box(NamedTuple):
    x_min: float
    x_max: float
    y_min: float
    y_max: float

    def within(self, other: Sequence[float]) -> "Box":
        x_min, x_max, y_min, y_max = other
        return Box(max(self.x_min, x_min), min(self.x_max, x_max), max(self.y_min, y_min), min(self.y_max, y_max))


def reach(result: Strength) -> float:
    """Half the width of one anchor's area, in breakout or in bond."""
    terms = result.terms
    return terms["c_Na"] if "c_Na" in terms else 1.5 * terms.get("h_ef_prime", terms["h_ef"])


def squares(subject: Subject, result: Strength) -> list[Box]:
    half, anchors = reach(result), (subject.anchors[place] for place in result.anchors)
    return [Box(at.x - half, at.x + half, at.y - half, at.y + half).within(subject.member) for at in anchors]


def rectangles(boxes: Sequence[Box]) -> list[Box]:
    """Their union, with no overlap, cut whichever way gives fewer pieces."""
    across = [Box(*box[2:], *box[:2]) for box in strips([Box(*box[2:], *box[:2]) for box in boxes])]
    return min(strips(boxes), across, key=len)


def strips(boxes: Sequence[Box]) -> list[Box]:
    """Their union in strips along y, each as wide as it can be."""
    pieces: list[Box] = []
    growing: dict[tuple[float, float], int] = {}
    for left, right in pairwise(sorted({side for box in boxes for side in box[:2]})):
        if right - left < _SLIVER:
            continue
        spans: list[tuple[float, float]] = []
        for bottom, top in sorted(box[2:] for box in boxes if box.x_min < (left + right) / 2 < box.x_max):
            if spans and bottom <= spans[-1][1] + _SLIVER:
                spans[-1] = spans[-1][0], max(top, spans[-1][1])
            else:
                spans.append((bottom, top))
        for span in spans:
            if span in growing:
                pieces[growing[span]] = pieces[growing[span]]._replace(x_max=right)
            else:
                growing[span] = len(pieces)
                pieces.append(Box(left, right, *span))
        growing = {span: growing[span] for span in spans}
    return pieces
