"""The scales that a user chooses with --mu. They take the place of the task's."""

from collections.abc import Mapping

from plans.base.captions import has_ratio
from plans.base.options import one_of
from plans.base.task.fields import Field
from plans.base.task.file import read_scale
from plans.base.task.model import FixedScale
from scales.wording import refuse

# A plan's name, as files and readings have it, stands for its scale's.
_PLAN_NAMES = {"positions": "length", "forces": "force"}


def _read(typed: float | str, quantity: str, place: str) -> FixedScale:
    if has_ratio(quantity) and isinstance(typed, str) and typed.count(":") == 1:  # 1:4
        drawn, true = (Field(side, place, {}).positive("") for side in typed.split(":"))
        typed = true / drawn / 1000
    return read_scale(Field(typed, place, {}), quantity)


def read_own_scales(typed: Mapping[str, float | str], quantities: Mapping[str, str]) -> dict[str, FixedScale]:
    """`quantities` has the subject's scales: what a millimetre of each stands for."""
    if typed and not quantities:
        raise refuse("advice.no_scales", "--mu")
    scales = {}
    for name, value in typed.items():
        meant = _PLAN_NAMES.get(str(name).strip().lower(), "")
        key = one_of(meant if meant in quantities else name, quantities, "--mu")
        scales[key] = _read(value, quantities[key], f"--mu {key}")
    return scales
