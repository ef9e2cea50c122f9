"""How readable a plan is, judged from its SVG alone.

A label is *astray* if it has no leader and is over 4 mm from its vector, or nearer to another vector.
A leader is *tangled* if it crosses a vector or another leader.
"""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from graphic.export.svg import to_svg
from graphic.paper.page import cropped
from plans.base.options import Options
from plans.linkage.subject import Linkage
from tests.kit.linkages import linkage
from tests.kit.svg import Svg, points_of
from tests.kit.tasks import task_of

MOST_POOR = 0.04  # astray labels and tangled leaders together, as a share of the labels of vectors
LEAST_SIDE = 110  # mm
FAR = 4.0  # mm from its vector at which a label is astray
TIE = 0.2  # mm by which another vector must be nearer
STUB = 3.0  # mm: a shorter vector takes no label from another
ALONG = 0.6  # mm within which one vector lies along another
END = 0.5  # mm at the end of a line in which meeting it is no crossing


class Line(NamedTuple):
    name: str
    start: complex
    end: complex

    def local(self, point):
        """A point in the line's own axes: along it from its start, and across it."""
        run = self.end - self.start
        return (point - self.start) * (abs(run) / run if run else 1)

    @property
    def length(self):
        return abs(self.end - self.start)

    def distance(self, point):
        at = self.local(point)
        return abs(at - min(max(at.real, 0), self.length))

    def carries(self, other):
        return all(abs(self.local(end).imag) < ALONG for end in (other.start, other.end))

    def is_cut_by(self, other):
        first, second = self.local(other.start), self.local(other.end)
        if first.imag * second.imag >= 0:
            return False
        at = first.real + (second.real - first.real) * first.imag / (first.imag - second.imag)
        return END < at < self.length - END


def gap(corners, line):
    """From a label's box to a line that does not run through it."""
    sides = [Line("", *ends) for ends in pairwise([*corners, corners[0]])]
    return min(*map(line.distance, corners), *(side.distance(end) for side in sides for end in line[1:]))


def _corners(group):
    points = [point for element in group.iter() for point in points_of(element)]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return [
        complex(min(xs), min(ys)),
        complex(max(xs), min(ys)),
        complex(max(xs), max(ys)),
        complex(min(xs), max(ys)),
    ]


def _is_astray(name, corners, vectors):
    own = [vector for vector in vectors if vector.name == name]
    mine = min(gap(corners, vector) for vector in own)
    rivals = (v for v in vectors if v.length > STUB and not any(line.carries(v) for line in own))
    return mine > FAR or any(gap(corners, rival) < mine - TIE for rival in rivals)


def legibility(source):
    """Counts of one plan: `named` vectors, `astray`, `leaders`, `tangled`, `views`, and `unnamed` arrows."""
    svg = Svg(source)
    vectors = [
        Line(element.get(key), *points_of(element))
        for key in ("data-segment", "data-shows")
        for element in svg.having(key)
    ]
    stated = {segment.name: segment.mm for segment in svg.segments}
    counts, leaders, named = Counter(), [], set()
    for parent in svg.root.iter():
        for element, following in pairwise([*parent, None]):
            if element.get("class") == "leader":
                leaders.append(Line("", *points_of(element)))
            name, length = (
                element.get("data-of"),
                re.search(r"\S \(([\d.,]+)\)$", element.get("aria-label", "")),
            )
            if name and length and float(length[1].replace(",", ".")) == stated[name]:
                named.add(name)
                counts["named"] += 1
                if following is None or following.get("class") != "leader":
                    counts["astray"] += _is_astray(name, _corners(element), vectors)
    counts["leaders"] = len(leaders)
    counts["tangled"] = sum(
        any(
            leader.is_cut_by(line) and line.is_cut_by(leader)
            for line in (*vectors, *leaders)
            if line is not leader
        )
        for leader in leaders
    )
    counts["views"] = sum(text.endswith(":1)") for text in svg.texts)
    counts["unnamed"] = len({arrow.segment.name for arrow in svg.arrows} - named)
    return counts


def longer_side(source):
    """Of the box round a plan's measured segments, in mm."""
    ends = [end for segment in Svg(source).segments for end in (segment.start, segment.end)]
    return max(max(axis) - min(axis) for axis in ([p.real for p in ends], [p.imag for p in ends]))


def of_plans(study, names=("velocity-", "acceleration-")):
    """The counts over the plans whose `names` begin so, each on its page as `draw` lays it out.

    A plan that is a single point, as a steady wedge's accelerations are, is not small.
    """
    counts = Counter()
    for drawing in study.drawings():
        if drawing.name.startswith(names):
            page = study.pages(drawing.plate())[0]
            svg = to_svg(page)
            counts.update(legibility(svg))
            counts.update(
                plans=1, small=0.01 < longer_side(svg) < LEAST_SIDE, larger=page.paper != study.options.paper
            )
    return counts


def of_sheets(pages, names=r"velocity-|acceleration-|forces-.*-polygon"):
    """The counts over the drawings of some sheets whose `names` match, each judged by itself."""
    counts = Counter()
    for figure in (figure for page in pages for figure, _ in page.parts):
        if re.match(names, figure.name):
            counts.update(legibility(to_svg(cropped(figure, ""))), plans=1)
    return counts


def random_study(kinds, seed):
    """A random linkage, with plans at a position where it is well conditioned."""
    made = linkage(kinds, seed)
    return Linkage(task_of(made.text), Options(at=[f"{made.phi}deg"]))
