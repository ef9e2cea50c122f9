"""Two subjects that the program has never heard of: one with a board and a scale, and one with neither."""

from dataclasses import dataclass

from graphic.board.board import Board
from graphic.board.formula import Term
from graphic.board.geometry import heading
from graphic.drawing.ink import ink
from graphic.paper.page import room_on
from plans.base.captions import own_scale, segment_rows, segment_table
from plans.base.kit import MU, Kit
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.items import Replay
from plans.base.protocol.marking import NO_MISTAKE, BaseSegment, MarkedScale, MarkScheme, Mistake, Plan
from plans.base.protocol.scales import PlanScale
from plans.base.protocol.study import Study
from plans.base.task.file import read_scale
from plans.base.task.model import Task
from scales.wording import add_catalogues, message

add_catalogues(__file__)
NAME = message("tiny.name")


@dataclass(frozen=True)
class TwoForces(Task):
    first: float
    second: float
    angle: float


def triangle(task, kit, mu, mistake=NO_MISTAKE):
    """R = F1 + F2, head to tail."""
    board = kit.board("sum", "force", mu)
    board.put("a", 0j)
    board.tell("tiny.start")
    second = heading(task.angle) * (-1 if mistake.name == "subtracted" else 1)
    for ends, direction, force in (
        ("ab", 1, Term(task.first, "F1")),
        ("bc", second, Term(task.second, "F2")),
    ):
        laid = board.lay_off(*ends, direction, board.length_for(ends, force), force.symbol)
        board.tell("tiny.lay", segment=laid.symbol, mm=laid.value)
    board.value_of("R", "R", board.measure("a", "c", "R"))
    board.tell("tiny.close")
    return board


def drawing_of(board, scales):
    rows = segment_rows(board)
    figure, panel = (lambda: ink(board.steps)), (lambda: segment_table(rows, board.quantities.values()))
    return Drawing("sum", "sum", None, NAME, scales, [board], rows, figure, panel)


class Resultant(Study):
    """Like a beam, it has a board and a scale but no positions."""

    KEYS = ("first", "second", "angle", "scale")
    scale_keys = ("force",)

    @classmethod
    def read_task(cls, file, options):
        top = file.top
        scales = {"force": read_scale(top["scale"], "force")} if top["scale"] else {}
        sizes = {key: top[key].positive("force") for key in ("first", "second")}
        return TwoForces(**file.common(scales), **sizes, angle=top["angle"].number("angle"))

    def plan_scale(self, key):
        return PlanScale(
            NAME,
            MU["force"],
            "force",
            Term(self.task.first, "F1"),
            "ab",
            sizes=[triangle(self.task, Kit(), 1.0).size()],
            room=lambda paper: room_on(paper, ((61, 30),)),
            boards=lambda kit, mu: [triangle(self.task, kit, mu)],
            drawing=lambda: next(self.drawings()),
        )

    def drawings(self):
        board = triangle(self.task, Kit(self.options.the_hand()), self.mu("force"))
        yield drawing_of(board, [own_scale(board)])

    def results(self):
        return {"resultant": next(self.drawings()).boards[0].quantities["R"].term.value}

    def mark_scheme(self):
        return ResultantScheme(self)


class ResultantScheme(MarkScheme):
    plans = (Plan("sum", NAME, NAME, NAME, "sum, sum of forces", {"mu": "force"}),)

    def __init__(self, study):
        self.study, self.scales = study, {"force": MarkedScale("force", "sum")}

    def replay(self, case, kit, mu, mistake):
        return Replay(
            kit.hand, lambda: {"sum": {"force": triangle(self.study.task, kit, mu("force"), mistake)}}
        )

    def usual_mu(self, case, scale):
        return self.study.mu(scale)

    def base(self, case, scale, ideal):
        return BaseSegment(self.study.task.first, "ab")

    def mistakes(self, case, plans):
        return [Mistake("subtracted")]

    def mistake_title(self, name):
        return message("tiny.subtracted") if name == "subtracted" else super().mistake_title(name)

    def advice(self, mistake):
        return self.mistake_title(mistake.name)


def along_one_line(task, kit):
    board: Board = kit.board("sum", "force", 1.0)
    board.compute("R", "R", Term(task.first + task.second), "force")
    board.tell("tiny.add")
    return board


class Arithmetic(Study):
    """Like a bolt, it is only worked out: it has no scale to choose and no positions."""

    KEYS = Resultant.KEYS
    read_task = Resultant.read_task

    def drawings(self):
        yield drawing_of(along_one_line(self.task, Kit()), [])

    results = Resultant.results

    def mark_scheme(self):
        return ArithmeticScheme(self.task)


class ArithmeticScheme(MarkScheme):
    plans = (Plan("sum", NAME, NAME, NAME, "sum, sum of forces"),)

    def __init__(self, task):
        self.task = task

    def replay(self, case, kit, mu, mistake):
        return Replay(kit.hand, lambda: {"sum": {"working": along_one_line(self.task, kit)}})
