"""A linkage's kit: a hand, a textbook's conventions, and perhaps a student's mistake."""

from dataclasses import dataclass

from plans.base.kit import Kit


@dataclass(frozen=True)
class Slip:
    """A student's error, as changes where a construction can go wrong. The defaults are right."""

    coriolis: float = 1.0  # factors on a term
    normal: float = 1.0
    turn: float = 1.0
    speed: float = 1.0
    inertia: float = 1.0
    inertia_moment: float = 1.0
    mirrored: bool = False  # a similar figure goes round the other way
    wrong_end: bool = False  # a similar figure starts from the other end
    mm_as_metres: bool = False  # ω and ε are divided by the drawn length
    unseen_mu: float = 0  # μ_l of the position plan that this length is taken from, if it is not the board's
    moment_unscaled: bool = False  # a moment stands beside arms in mm without μl
    link: int | None = None  # the one link on which a component or a similar figure goes wrong

    def on(self, *links: int) -> "Slip":
        """This slip if it touches one of these links, and otherwise the right way."""
        return self if self.link is None or self.link in links else _RIGHT


_RIGHT = Slip()


@dataclass(frozen=True)
class LinkageKit(Kit):
    """What a linkage's constructions are made with."""

    slip: Slip = Slip()
    shifted: bool = False  # an inertia force and moment are shown as one force
    chart: float = 1.0  # the size of a load's diagram, against the usual one
    forces_turned: bool = False  # on the lever, in place of the plan
