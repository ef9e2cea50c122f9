"""What the studies of a beam and of a section share: each is read off a drawing and checked by formulas."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar, Self

from graphic.board.formula import Formula
from graphic.paper.page import LARGEST
from plans.base.captions import heading, sample_words
from plans.base.case import Case
from plans.base.note.document import Document
from plans.base.note.steps import reason, with_units
from plans.base.note.terms import formulas_of
from plans.base.options import Options
from plans.base.plain_data import Json, tidy
from plans.base.protocol.sheets import SheetContents
from plans.base.protocol.study import Answers, Study
from plans.base.protocol.telling import drawing_as_text, four_digits, tell_drawing
from plans.statics.agreement import Agreement, worked_lines
from plans.statics.sheet import GrowingSheet
from scales.notation import plain
from scales.paper import PAPER_SIZES, from_paper
from scales.series import round_up
from scales.wording import InputError, Message, message, refuse, say, words


def growth(paper: str) -> float:
    """How many times larger than on an A4 page a drawing may be on this paper."""
    return PAPER_SIZES[paper][0] / PAPER_SIZES["A4"][0]


def refuse_huge(key: str, mm: float) -> None:
    """Refuse a scale at which a construction would outgrow the largest page."""
    if mm > LARGEST:
        raise refuse("statics.too_large", f"scales.{key}", mm=float(f"{mm:.3g}"), most=LARGEST)


class Enlarged(Case):
    """The only case, as the advice on scales names it where `draw` takes a larger scale."""

    @property
    def words(self) -> Message:
        return message("statics.on_larger_paper")


class CheckedStudy(Study):
    """Like a draughtsman, it starts again on larger paper if a drawing is crowded or fails its check."""

    KIND: ClassVar[str]  # also the topic of its catalogue

    # What a subject gives

    @property
    @abstractmethod
    def agreement(self) -> Agreement:
        """How near its readings come to the exact values."""

    @property
    @abstractmethod
    def is_crowded(self) -> bool:
        """Whether its scale of length leaves too little room for the labels."""

    @property
    @abstractmethod
    def main_results(self) -> Mapping[str, Formula]:
        """By the names that a form gives them."""

    @abstractmethod
    def numbers(self) -> Json:
        """Its own part of `solve --json`."""

    @abstractmethod
    def tell_given(self, note: Document) -> None:
        """The task's data."""

    @abstractmethod
    def tell_results(self, note: Document) -> None:
        """What was found."""

    def own_warnings(self) -> Iterator[tuple[str, Message]]:
        """Those that only this subject has, each after its code."""
        return iter(())

    # Scales

    def _is_free(self, key: str) -> bool:
        return key not in self.task.scales and key not in self.coefficients

    def zoomed(self, zoom: float) -> Self:
        """At the round scales of drawings so many times larger than on A4. Fixed scales stay."""
        study = self
        for key in filter(self._is_free, self.scale_keys):
            scale = study.plan_scale(key)
            study = study.rescaled({key: round_up(scale.room("A4").share(scale.sizes) / zoom)})
        return study

    @cached_property
    def _fitted(self) -> tuple[str, Study]:
        """The least paper that is enough, and the study at its scales.

        The usual ruler is tried whatever the hand is, so that every hand draws at the same scales.
        """
        usual = Options()
        tried = type(self)(
            self.task, replace(self.options, hand=usual.hand, ruler=usual.ruler), self.coefficients
        )
        roomy = []
        for paper in from_paper(self.options.paper):
            study = tried.zoomed(growth(paper))
            if study.is_crowded and self._is_free("length"):
                continue
            roomy.append((paper, study))
            try:
                if study.agreement.holds:
                    return paper, study
            except InputError:  # too small to be drawn at all
                roomy.pop()
        return roomy[0] if roomy else (self.options.paper, tried.zoomed(growth(self.options.paper)))

    def mu(self, key: str) -> float:
        if key in self.scale_keys and self._is_free(key):
            return self._fitted[1].mu(key)
        return super().mu(key)

    def own_scales(self, key: str) -> Sequence[tuple[Case, float]]:
        return [(Enlarged(), self.mu(key))]

    def enlargement(self) -> list[Message]:
        """A remark, if the scales are those of larger paper than was asked for."""
        if not any(map(self._is_free, self.scale_keys)) or self._fitted[0] == self.options.paper:
            return []
        return [message("statics.enlarged", asked=self.options.paper, paper=self._fitted[0])]

    # Results

    def _coded_warnings(self) -> list[tuple[str, Message]]:
        return [
            *(("unlikely-size", text) for text in self.task.warnings),
            *(("coarse-scale", text) for text in self.agreement.warnings()),
            *self.own_warnings(),
        ]

    def warnings(self) -> list[Message]:
        return [text for _, text in self._coded_warnings()]

    def results(self) -> Json:
        return {
            "kind": self.KIND,
            "title": self.task.title,
            **self.numbers(),
            "segments": {row.name: tidy(row.mm) for drawing in self.drawings() for row in drawing.rows},
            "check": self.agreement.data,
            "warnings": [{"code": code, "text": plain(say(text))} for code, text in self._coded_warnings()],
        }

    def report(self) -> Iterator[str]:
        for drawing in self.drawings():
            yield from drawing_as_text(drawing)
            if check := self.agreement.boards.get(drawing.name):
                yield words("statics.check")
                yield from (f"   {line}".replace("\u00a0", " ") for line in worked_lines(formulas_of(check)))

    def overview(self) -> Json:
        return {"remarks": [plain(say(text)) for text in self.warnings()]}

    # The coursework

    def sheets(self) -> Sequence[SheetContents[Self]]:
        return [GrowingSheet(message(f"{self.KIND}.sheet"), self, self.zoomed)]

    def write_note(self, note: Document, on_sheets: Sequence[Self]) -> None:
        study = on_sheets[0]
        note.course, note.sources = words("calculation.course"), [words("calculation.source_strength")]
        note.section(heading(self.task))
        note.subsection(words("statics.given"))
        study.tell_given(note)
        note.text(*(self.task.with_symbols(sample_words(statement)) for statement in self.task.assumed))
        for drawing in study.drawings():
            tell_drawing(note, drawing)
            for step in filter(reason, drawing.steps):
                note.ask(words("statics.question", step=step.why), reason(step))
        note.subsection(words("statics.conclusion"))
        study.tell_results(note)
        note.text(*(say(text) for _, text in study.own_warnings()))

    def answers(self, on_sheets: Sequence[Self]) -> Answers:
        found = (on_sheets[0] if on_sheets else self).main_results
        return Answers(
            {plain(with_units(own.symbol, own.unit)): four_digits(own.term.value) for own in found.values()},
            super().answers(on_sheets).readings,
        )
