"""A beam's results as data and as text."""

from collections.abc import Iterator
from typing import Any

from graphic.board.formula import Formula
from plans.base.captions import with_unit
from plans.base.plain_data import Json, tidy
from plans.base.strength import MPA
from plans.statics.agreement import stated
from plans.statics.beam.diagrams import Diagrams
from plans.statics.beam.equations import NOISE
from plans.statics.beam.spans import Span, Station
from plans.statics.profile.shapes import MM
from scales.notation import indexed, number
from scales.wording import Message, message, say, words

_AXIAL_SHARE = 0.05  # of the bending stress: a smaller axial stress is not spoken of


def quantities(diagrams: Diagrams) -> dict[str, Formula]:
    """All that was read and worked out, by the names that a form gives it."""
    boards = [*diagrams.funicular.boards.values(), *diagrams.boards.values()]
    return {key: formula for board in boards for key, formula in board.quantities.items()}


def main_results(diagrams: Diagrams) -> dict[str, Formula]:
    """The reactions, the largest moment, and the modulus and the stress where there are any."""
    fixing = f"M_R{diagrams.task.holding.name}" if diagrams.task.holding.kind == "fixed" else ""
    others = (fixing, "M_max", "W_x", "sigma_max")
    return {key: own for key, own in quantities(diagrams).items() if key[:2] == "R_" or key in others}


def _stations(diagrams: Diagrams) -> Iterator[Json]:
    exact = diagrams.funicular.exact

    def at(station: Station, span: Span | None) -> tuple[float, float, float]:
        if not span:
            return 0.0, 0.0, 0.0
        axial = diagrams.axial[span][1].value if diagrams.axial else 0.0
        moment = diagrams.funicular.moments[station, span].value
        values = axial, diagrams.shear[station, span][1].value, moment
        units = exact.force_unit, exact.force_unit, exact.force_unit * exact.task.length
        first, second, third = (
            tidy(value * (abs(value) > NOISE * unit)) for value, unit in zip(values, units)
        )
        return first, second, third

    for station, before, after in zip(exact.stations, [None, *exact.spans], [*exact.spans, None]):
        if station.listed:
            sides = map(list, zip(at(station, before), at(station, after)))
            yield {
                "x": tidy(station.x),
                **dict(zip(("axial", "shear", "moment"), sides)),
                "name": station.name,
            }


def beam_data(diagrams: Diagrams) -> Json:
    """The reactions, the stations, the peak and the verdict, in SI units."""
    task, exact, read = diagrams.task, diagrams.funicular.exact, quantities(diagrams)

    def value(key: str, unit: float = exact.force_unit) -> float:
        found = read[key].term.value if key in read else 0.0
        return tidy(found * (abs(found) > NOISE * unit))

    reactions = {
        support.name: {
            "force": [value(f"R_{support.name}x"), value(exact.key(support))],
            "moment": value(f"M_R{support.name}", exact.force_unit * task.length)
            if support.kind == "fixed"
            else 0.0,
        }
        for support in task.supports
    }
    x = value(f"x_{diagrams.peak_at.name}", 0) or tidy(diagrams.peak_at.x)
    moment = diagrams.peak.value * bool(value("M_max", exact.force_unit * task.length))
    data: dict[str, Any] = {"reactions": reactions, "stations": list(_stations(diagrams))}
    data["peak"] = {"x": x, "moment": tidy(moment)}
    if task.profile:
        data["peak"]["stress"] = tidy(value("sigma_max", 0) * MPA)
    elif task.allowable:
        data["needed_modulus"] = tidy(value("W_x", 0) / MM**3)
    return data | ({"holds": diagrams.check.holds} if diagrams.check else {})


def station_table(diagrams: Diagrams) -> list[list[str]]:
    """A header, and a row for each station. Two values in a cell are those just left and just right."""
    columns = {"axial": ("N", "force")} if diagrams.axial else {}
    columns |= {"shear": ("Q", "force"), "moment": ("M", "moment")}
    rows = [[words("beam.station"), f"x, {words('unit.length')}"]]
    rows[0] += [f"{letter}, {words(f'unit.{unit}')}" for letter, unit in columns.values()]
    listed = list(_stations(diagrams))
    for span, (station, _) in diagrams.funicular.exact.extremes.items():
        x, moment = (quantities(diagrams)[f"{letter}_{station.name}"].term.value for letter in "xM")
        axial = diagrams.axial[span][1].value if diagrams.axial else 0.0
        listed.append({"name": station.name, "x": x, "axial": [axial], "shear": [0.0], "moment": [moment]})
    for own in sorted(listed, key=lambda own: own["x"]):
        cells = (" | ".join(with_unit(value, "") for value in dict.fromkeys(own[key])) for key in columns)
        rows.append([indexed(own["name"]), number(own["x"]), *cells])
    return rows


def conclusion(diagrams: Diagrams) -> list[str]:
    """The main results in a sentence, and the verdict on strength."""
    found = words("beam.found", values=stated(main_results(diagrams)), point=indexed(diagrams.peak_at.name))
    return [found, *([say(diagrams.check.verdict)] if diagrams.check else [])]


def strength_warnings(diagrams: Diagrams) -> Iterator[tuple[str, Message]]:
    """What σ = M/W leaves out here, and a verdict that the ruler's error has turned; each with its code."""
    profile, exact = diagrams.task.profile, diagrams.funicular.exact
    if not profile:
        return
    if abs(profile.inertia.xy) > 0.01 * (profile.inertia.x * profile.inertia.y) ** 0.5:
        yield "oblique-bending", message("beam.oblique")
    stress = exact.peak * MM / diagrams.bending.quantities["W_x"].term.value
    axial = max(abs(exact.axial(span)) for span in exact.spans) / profile.area
    limit = diagrams.check.allowable.value * (1 + 1e-9) if diagrams.check else float("inf")
    if axial > _AXIAL_SHARE * stress or stress <= limit < stress + axial:
        yield "axial-stress", message("beam.axial_stress", stress=axial)
    if diagrams.check and diagrams.check.holds != (stress <= limit):
        yield "borderline-strength", message("beam.borderline", stress=stress)
