"""The given data: the scheme, the sizes, the drive, the masses and the loads."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from plans.base.captions import sample_words, with_unit
from plans.base.note.document import Document
from plans.linkage.forces.load_diagram import load_symbol
from plans.linkage.note.schemes import whole_scheme
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME, Guide, Link, LinkageTask, Load
from scales.notation import clean, indexed, symbol
from scales.wording import words

GivenRow = tuple[str, str, str]  # the quantity, its symbol, its value


def _goes_round(study: LinkageStudy, link: int) -> bool:
    """Whether the position plan shows the link pointing every way."""
    angles = np.sort(np.angle(np.ravel(study.overlay.others.poses[link].axis)))
    return study.cycle.turns_fully and np.diff(angles, append=angles[0] + math.tau).max() < math.tau / 3


def _role(study: LinkageStudy, link: Link) -> str:
    mechanism = study.mechanism
    if link.number in (FRAME, mechanism.input.link):
        return "frame" if link.number == FRAME else "crank"
    if link.slides:
        return "slider" if mechanism.fixed_guide(link.number) else "block"
    if link.guides:
        return "slotted"
    if link.points.keys() & mechanism.links[FRAME].points.keys():
        return "crank" if _goes_round(study, link.number) else "rocker"
    return "rod"


def _metres(value: float) -> str:
    return with_unit(round(value, 9), "length")


def _place(at: complex) -> str:
    return f"{with_unit(round(at.real, 9), '')}; {_metres(at.imag)}"


def _guide(guide: Guide, sliders: list[int]) -> Iterator[GivenRow]:
    own = "" if guide.link == FRAME else words("note.own_axes", link=guide.link)
    angle = with_unit(round(math.degrees(cmath.phase(guide.direction)), 6), "angle")
    yield (
        words("note.given_guide", links=sliders, angle=angle, axes=own),
        "x; y",
        _place(guide.through),
    )
    for name, along in guide.supports.items():
        yield words("note.given_support", name=indexed(name)), symbol("l", name), _metres(along)


def _sizes(link: Link) -> Iterator[GivenRow]:
    """Each point from the link's first, and one off the line of the first two from the second as well."""
    names, points = list(link.points), link.points
    for k, name in enumerate(names[1:], 1):
        aside = ((points[name] - points[names[0]]) * (points[names[1]] - points[names[0]]).conjugate()).imag
        for start in names[: 2 if k > 1 and abs(aside) > 1e-12 else 1]:
            what = words("note.given_length", link=link.number, ends=indexed(start + name))
            yield what, symbol("l", start + name), _metres(abs(points[name] - points[start]))


def _geometry(study: LinkageStudy) -> Iterator[GivenRow]:
    task, crank = study.task, study.mechanism.input.link
    for name, at in task.links[FRAME].points.items():
        both = f"{symbol('x', name)}; {symbol('y', name)}"
        yield words("note.given_point", point=indexed(name)), both, _place(at)
    for guide in task.guides.values():
        sliders = [link.number for link in task.moving if link.slides == guide.name]
        if sliders and (guide.link == FRAME or guide.through or guide.direction != 1):
            yield from _guide(guide, sliders)
    for link in task.moving:
        yield from _sizes(link)
    drive = task.drive
    if drive.rpm is None:
        yield words("note.given_omega"), symbol("ω", crank), with_unit(drive.speed, "angular_velocity")
    else:
        yield words("note.given_rpm"), symbol("n", crank), with_unit(drive.rpm, "rotation")
    if drive.epsilon:
        yield (
            words("note.given_epsilon"),
            symbol("ε", crank),
            with_unit(drive.epsilon, "angular_acceleration"),
        )


def _load(load: Load) -> Iterator[GivenRow]:
    name, by_diagram = load_symbol(load), words("note.by_diagram")
    if load.is_moment or not load.at:
        what = words("note.given_moment", link=load.link)
        yield what, name, by_diagram if load.diagram else with_unit(load.size, "moment")
        return
    way = (
        words("note.against")
        if load.direction is None
        else words("note.at_angle", angle=with_unit(load.direction, "angle"))
    )
    what = words("note.given_force", link=load.link, point=indexed(load.at), way=way)
    if load.pressure is None or not load.bore:
        yield what, name, by_diagram if load.diagram else with_unit(load.size, "force")
        return
    yield what, name, words("note.by_pressure")
    pressure = by_diagram if load.diagram else with_unit(load.pressure, "pressure")
    yield words("note.given_pressure", link=load.link), "p", pressure
    yield words("note.given_bore", link=load.link), "d", _metres(load.bore)


def _masses_and_loads(task: LinkageTask) -> Iterator[GivenRow]:
    for link in task.moving:
        n = link.number
        if link.mass:
            what = words("note.given_mass", link=n, point=indexed(link.centre or "—"))
            yield what, symbol("m", n), with_unit(link.mass, "mass")
        if link.inertia:
            what = words("note.given_inertia", link=n)
            yield what, symbol("J", link.centre or n), with_unit(link.inertia, "inertia")
    if any(link.weight for link in task.moving):
        yield words("note.given_gravity"), "g", with_unit(task.gravity, "acceleration")
    for load in task.loads:
        yield from _load(load)


def given_data(note: Document, study: LinkageStudy) -> None:
    """The scheme, and tables of the sizes, masses and loads."""
    task, mechanism = study.task, study.mechanism
    header = [words("plan.quantity"), words("note.symbol"), words("plan.value")]
    note.subsection(words("note.given"))
    note.text(
        words("note.given_scheme", figure=note.next_figure(), table=note.next_table()),
        words(
            "note.given_drive",
            link=mechanism.input.link,
            sense=words("note.ccw" if task.drive.sense > 0 else "note.cw"),
            point=indexed(mechanism.output),
        ),
        words("note.given_axes"),
    )
    roles = [
        f"{n}\u00a0–\u00a0" + words(f"note.link_{_role(study, k)}") for n, k in sorted(task.links.items())
    ]
    note.figure(whole_scheme(study), words("note.scheme", links="; ".join(roles)))
    note.table(words("note.sizes"), header, _geometry(study), 2.4)
    if task.loaded:
        note.text(words("note.given_loads", table=note.next_table()))
        note.table(words("note.masses"), header, _masses_and_loads(task), 2.4)
    if task.assumed:
        note.text(words("note.assumed"))
        for k, statement in enumerate(task.assumed, 1):
            note.text(f"{k}.\u00a0{clean(sample_words(statement))}")
