"""What the note calls a linkage's positions, links and quantities."""

import math
import re
from collections.abc import Iterable

import numpy as np

from plans.linkage.kinematics.pairs import partner
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME, LinkageTask
from plans.linkage.task.span import Position
from scales.notation import indexed, runs, symbol
from scales.wording import Message, message, words


def symbols_apart(task: LinkageTask, taken: Iterable[str]) -> dict[str, str]:
    """Indices for the bare letters that may also name points, and primes for those that mean other things."""
    others = {*taken, *(given.symbol for given in task.givens)}
    indices = {"T": symbol("T", task.span.gauge.letter), "L": symbol("L", "t"), "K": symbol("K", "v")}
    return indices | {letter: f"{letter}′" for letter in "δH" if letter in others}


def named(position: Position) -> Message:
    """As a noun, also where the position is given by an angle."""
    return position.words if position.number is not None else message("note.at_phi", phi=position.words)


def head(position: Position) -> str:
    """A position at the head of a column, or in a list."""
    (where,) = position.data.values()
    return str(position.number) if position.number is not None else words("note.phi", phi=where)


def pair_of(links: Iterable[int]) -> str:
    """The links of a pair or a group: 4–5."""
    return "–".join(map(str, sorted(links)))


def sense(rate: float) -> str:
    """Clockwise or anticlockwise."""
    return words("note.ccw" if rate > 0 else "note.cw")


def drive_sense(study: LinkageStudy) -> str:
    """Which way the input link turns or slides."""
    return words("teaching.ccw" if study.task.drive.sense > 0 else "teaching.cw")


def spelled(name: str) -> tuple[str, ...]:
    """A symbol as it looks, however its index was marked."""
    return tuple(run for _, run in runs(name))


def marked(name: str, mark: str) -> str:
    """A symbol with a prime or a star, to tell it from another."""
    letter, *index = spelled(name)
    return symbol(letter, "".join(index), mark) if mark == "*" else symbol(letter + mark, "".join(index))


def sentence_case(text: str) -> str:
    """The text with a capital first letter."""
    return text[:1].upper() + text[1:]


def with_points(task: LinkageTask, text: str) -> str:
    """An author's text with the names of points and of their segments set as symbols: O₃, O₃C."""
    point = "|".join(re.escape(name) for link in task.links.values() for name in link.points)
    return re.sub(rf"(?<!\S)(?:{point}){{1,2}}(?!\w)", lambda name: indexed(name[0]), text)


def _goes_round(study: LinkageStudy, link: int) -> bool:
    """Whether the position plan shows the link pointing every way."""
    angles = np.sort(np.angle(np.ravel(study.overlay.others.poses[link].axis)))
    return study.cycle.turns_fully and np.diff(angles, append=angles[0] + math.tau).max() < math.tau / 3


def _called_crank(task: LinkageTask, link: int) -> bool:
    """Whether the legend of one of a link's sizes calls it a crank, which a short travel cannot show."""
    uses = (use for use in task.numbers.uses if use.place.startswith(f"links.{link}.points"))
    names = {name for use in uses for name in use.value.shares}
    return any(
        words("note_given.link_driven") in given.meaning for given in task.givens if given.name in names
    )


def _role(study: LinkageStudy, number: int) -> str:
    mechanism, link = study.mechanism, study.mechanism.links[number]
    if number in (FRAME, mechanism.input.link):
        return "frame" if number == FRAME else "crank"
    if any(group.rank > 2 and group.links[0] == number for group in mechanism.groups):
        return "base"
    if link.guides:
        return "slotted"
    if link.slides:
        return "slider" if mechanism.fixed_guide(number) else "block"
    if link.points.keys() & mechanism.links[FRAME].points.keys():
        return "driven" if _goes_round(study, number) or _called_crank(study.task, number) else "rocker"
    return "rod"


def role(study: LinkageStudy, link: int) -> str:
    """What a link is: a crank, a rocker, a slider…"""
    if link != FRAME and link == partner(study.mechanism.input.pair, study.mechanism.input.link):
        return words("travel.barrel")
    return words(f"note_given.link_{_role(study, link)}")


def output_link(study: LinkageStudy) -> str:
    """A sentence that names the output point and its link: of a hinge's links, one that the frame holds."""
    point = study.mechanism.output
    link = max(
        study.mechanism.carriers(point), key=lambda k: (_role(study, k) not in ("rod", "block", "base"), k)
    )
    return words("note_given.output", role=role(study, link), link=link, point=indexed(point))
