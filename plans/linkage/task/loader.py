"""From a file, a sample's name or a text to a checked task."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import samples
from plans.base.files.reading import decode, latin, read_bytes
from plans.base.task import given, limits
from plans.base.task.expressions import Value
from plans.base.task.fields import TOP_KEYS, Field
from plans.base.task.syntax import parse_toml
from plans.linkage.task.links import STANDARD_GRAVITY, read_assembly, read_drive, read_links
from plans.linkage.task.loads import EXTREMES, read_loads
from plans.linkage.task.model import FRAME, Position, ScaleChoice, Task
from scales.units import amount
from scales.wording import InputError, nearest, quoted, refuse

SIGNATURES = ("author", "teacher", "group", "school")
SCALES = ("length", "velocity", "acceleration", "force", "time", "displacement")
_TOP_TABLES = ("given", "variants", "frame", "links", "drive", "assembly", "cycle", "loads", "scales")


@dataclass(frozen=True)
class Source:
    """A task's text, and where it came from."""

    text: str
    name: str
    file: str
    path: Path | None = None


def sample_source(name: str) -> Source:
    if name not in samples.names():
        raise refuse("task.unknown_sample", name=quoted(name), hint=nearest(name, samples.names()))
    return Source(samples.text(name), name, name)


def find_source(task: str | os.PathLike[str]) -> Source:
    """A file if there is one of that name, else a bundled sample, else the file with ".toml" left off."""
    path, typed = Path(task), os.fspath(task)
    if not os.path.isfile(path) and typed.lower() not in samples.names() and os.path.isfile(f"{typed}.toml"):  # noqa: PTH113
        return find_source(f"{typed}.toml")
    if not os.path.isfile(path) and re.fullmatch(r"[\w-]+", typed):  # noqa: PTH113 (it never raises)
        return sample_source(typed.lower())
    try:
        return Source(decode(read_bytes(path, limits.FILE_BYTES)), path.stem, typed, path)
    except InputError as error:
        raise error.within(file=typed) from None


def read_position(typed: object, positions: int, turns: int) -> Position:
    """A position's number, or the crank's travel with its unit."""
    text = str(typed).strip()
    value, unit = amount(text) or (None, None)
    if value is None or not abs(value) < 1e6 or (unit.kind != "angle" if unit else value != int(value)):
        raise refuse("position.unreadable", value=quoted(text))
    if unit:
        return Position(value if 0 <= value <= 360 * turns else value % (360 * turns))
    if not 0 <= value <= positions * turns:
        raise refuse("position.out_of_range", value=int(value), last=positions * turns - 1)
    return Position(360 * value / positions, int(value))


def _position(field: Field, positions: int, turns: int) -> Position:
    typed = field.raw
    if isinstance(typed, str) and not amount(typed):  # an expression, perhaps followed by "deg"
        expression, degrees = re.subn(r"(\sdeg|°)\s*$", "", typed[: limits.EXPRESSION_LENGTH + 1])
        value = Field(expression, field.place, field.names).value()
        typed = f"{value.number!r} deg" if degrees or value.kind == "angle" else value.number
    try:
        return read_position(typed, positions, turns)
    except InputError as error:
        raise error.within(field.place) from None


def _scale(field: Field, kind: str) -> ScaleChoice:
    if isinstance(field.raw, dict):
        return ScaleChoice(paper_length(field.table("segment")["segment"]), True)
    per_mm = re.sub(r"\s*/\s*(mm|мм)\s*$", "", field.raw[:400]) if isinstance(field.raw, str) else field.raw
    if isinstance(per_mm, str) and per_mm != field.raw:
        per_mm = re.sub(r"\(([^\W\d]+/[^()]+)\)$", r" \1", per_mm)  # "0.1 (m/s)/mm"
    return ScaleChoice(
        Field(per_mm, field.place, field.names).positive("length" if kind == "displacement" else kind)
    )


def paper_length(field: Field) -> float:
    """A length on paper: a bare number is in mm."""
    length = field.positive("length") * (1000 if field.value().kind else 1)
    least, most = limits.PAPER_LENGTH
    if not least <= length <= most:
        raise field.error("task.paper_length", value=float(length), least=least, most=most)
    return length


def read_task(
    source: Source,
    variant: int | str | None = None,
    settings: Mapping[str, float | str] | None = None,
    positions: int | None = None,
) -> Task:
    try:
        return _task(source, variant, settings or {}, positions)
    except InputError as error:
        raise error.within(file=source.file) from None


def _refuse_strays(top: Mapping[str, Field]) -> None:
    """A top-level key typed under [given] or [variants] would pass for a name that nothing uses."""
    for field in (top["given"], top["variants"]):
        entries = field.entries()
        for key in ("gravity", "variant"):
            if key in entries and not top[key] and not any(_uses(each.raw, key) for each in top.values()):
                raise entries[key].error("field.belongs_on_top")


def _uses(raw: object, name: str) -> bool:
    if isinstance(raw, dict | list):
        return any(_uses(part, name) for part in (raw.values() if isinstance(raw, dict) else raw))
    return isinstance(raw, str) and name in re.findall(r"\w+", raw)


def _task(
    source: Source, variant: int | str | None, settings: Mapping[str, float | str], count: int | None
) -> Task:
    names: dict[str, Value] = {}
    whole = Field(parse_toml(source.text), "", names)
    stated = whole.entries().get("format")
    if stated and stated.whole(1, 10**6) > limits.FORMAT:
        raise stated.error("task.newer_format", most=limits.FORMAT)
    top = whole.table(*TOP_KEYS, *_TOP_TABLES)
    _refuse_strays(top)
    own = variant is None and bool(top["variant"])
    variant = quoted(top["variant"].raw) if own else variant
    try:
        variant_count = given.work_out(top, names, variant, settings)
    except InputError as error:
        raise InputError(
            error.cause, "variant" if own and error.place == "--variant" else error.place
        ) from None
    gravity = top["gravity"].size("acceleration", STANDARD_GRAVITY)
    links, guides = read_links(top["frame"], top["links"], gravity)
    points = list(dict.fromkeys(name for link in links.values() for name in link.points))
    cycle = top["cycle"].table("output", "zero", "positions", "turns", "study", "forces_at")
    positions, turns = cycle["positions"].whole(4, limits.POSITIONS, 12), cycle["turns"].whole(1, 2, 1)
    output = cycle["output"].reference(points, "point") if cycle["output"] else None
    if output in links[FRAME].points:
        raise cycle["output"].error("task.fixed_output", name=output)
    study = tuple(_position(field, positions, turns) for field in cycle["study"].one_or_more(limits.STUDIED))
    forces_at = _position(cycle["forces_at"], positions, turns) if cycle["forces_at"] else None
    if count is not None:  # the task's own positions keep their angles under the new numbering
        positions = Field(count, "--positions", {}).whole(4, limits.POSITIONS)
        study = tuple(position_at(position.phi, positions) for position in study)
        forces_at = forces_at and position_at(forces_at.phi, positions)
    scales = top["scales"].table(*SCALES, "pole_distances")
    poles = (
        [paper_length(pole) for pole in scales["pole_distances"].items(2, 2)]
        if scales["pole_distances"]
        else []
    )
    return Task(
        name=source.name,
        file=source.file,
        path=source.path,
        title=top["title"].text(quoted(source.name)),
        assumed=tuple(field.text() for field in top["assumed"].one_or_more(50)),
        signatures={key: top[key].text() for key in SIGNATURES if top[key]},
        gravity=gravity,
        given={name: value.number for name, value in names.items()},
        variant=str(variant or 0).strip() if variant_count else "",
        variant_count=variant_count,
        coded=bool(top["code"]),
        links=links,
        guides=guides,
        drive=read_drive(top["drive"], links),
        assembly=read_assembly(top["assembly"], points),
        output=output,
        zero=_zero(cycle["zero"]),
        positions=positions,
        turns=turns,
        study=study or None,
        forces_at=forces_at,
        loads=read_loads(top["loads"], links, turns),
        scales={kind: _scale(scales[kind], kind) for kind in SCALES if scales[kind]},
        pole_distances=(poles[0], poles[1]) if poles else None,
    )


def position_at(phi: float, positions: int) -> Position:
    """The position at this travel, by its number if it has one."""
    number = round(phi * positions / 360)
    return Position(phi, number if abs(phi * positions / 360 - number) < 1e-9 else None)


def _zero(field: Field) -> str | float:
    word = latin(field.raw.strip()) if isinstance(field.raw, str) else ""
    if word.isalpha() and word not in field.names:
        return field.choice(EXTREMES)
    return field.number("angle", 0)
