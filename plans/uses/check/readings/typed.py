"""Readings without a file: typed in a line, given in answer to prompts, or piped in."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby

from plans.base.case import Case
from plans.base.files.reading import decode
from plans.base.protocol.marking import Plan
from plans.uses.check.model import Blank, Reading, Work
from plans.uses.check.readings.cells import PlanNames, divided, is_unfilled, read_value
from plans.uses.check.readings.senses import split_sense, with_signs
from plans.uses.check.readings.table import MOST_LETTERS, MOST_READINGS, limited, read_works
from scales.notation import clean, plain
from scales.units import unit_named
from scales.wording import InputError, Message, message, quoted, refuse, words

SKIP_PLAN, FINISH = "/", "."
_NUMBER = re.compile(r"[-+−]?[.,]?\d")


def typed_reading(place: Message | str, plan: str, position: str, item: str, text: str) -> Reading:
    """A reading from its value as typed, perhaps with a unit and a sense of rotation."""
    size, sense = split_sense(divided(item, text))
    return Reading(place, plan, position, item, *read_value(size.strip()), sense=sense)


def _is_value(text: str) -> bool:
    try:
        read_value(split_sense(text)[0])
    except InputError:
        return False
    return True


def _entries(line: str, plans: PlanNames) -> list[str]:
    """A line's entries, each as PLAN, PLAN@POS or ITEM=VALUE, however they were spaced."""
    entries: list[str] = []
    for word in with_signs(re.sub(r" ?([=@]) ?", r"\1", clean(line.partition("#")[0]))).split():
        word = word.rstrip(",;:")
        last = entries[-1] if entries and len(entries[-1]) < MOST_LETTERS else ""
        if not last or "=" in word:
            entries.append(word)
        elif "=" in last and (not split_sense(word)[0] or not split_sense(last.partition("=")[2])[0]):
            entries[-1] += f" {word}"
        elif "=" in last or "@" in last:
            is_unit = _is_value(f"{last.partition('=')[2]} {word}") if "=" in last else unit_named(word)
            entries[-1:] = [f"{last} {word}"] if is_unit else [last, word]
        elif _NUMBER.match(word):
            entries[-1] += ("@" if plans.meaning(last) else "=") + word
        elif plans.meaning(f"{last} {word.partition('@')[0]}"):
            entries[-1] += f" {word}"
        else:
            entries.append(word)
    return [entry for entry in entries if entry]


def read_typed(text: str, plans: PlanNames) -> Work:
    """Readings on a line: velocity@2 pb=98 ab=48 acceleration pb=37"""
    work, plan, position = Work(), "", ""
    for entry in (entry for line in text.split("\n") for entry in _entries(line, plans)):
        item, equals, value = entry.partition("=")
        try:
            if not equals:
                name, _, at = entry.partition("@")
                before, plan = plan, plans.read(name)
                position = at or (position if before and before in (plan, plans.plans[plan].follows) else "")
            elif not plan:
                raise refuse("reading.plan_first")
            elif not item:
                raise refuse("reading.no_item", value=quoted(value))
            elif not is_unfilled(value):
                item = item[:MOST_LETTERS]
                work.readings.append(typed_reading(quoted(entry), plan, position, item, value))
        except InputError as error:
            raise error.within(quoted(entry)) from None
        if len(work.readings) > MOST_READINGS:
            break
    if not work.readings:
        raise refuse("reading.none")
    return limited(work)


def _prompt_for(blank: Blank) -> str:
    meaning = f" ({plain(blank.symbol)})" if blank.symbol and plain(blank.symbol) != blank.item else ""
    return f"  {blank.item}{meaning}" + (f", {words(f'unit.{blank.unit}')}: " if blank.unit else ": ")


def ask_for(
    blanks: Sequence[Blank],
    ask: Callable[[str], str | None],
    tell: Callable[[Message | str], None],
    again: bool = True,
    verdicts: Callable[[Work, Plan, Case], str] | None = None,
) -> Work:
    """Go through a form. `ask` gives None when the input ends; with `again`, a bad answer is asked anew.

    `verdicts` gives what to say of a plan as soon as it is answered.
    """
    work, ended = Work(), False
    tell(message("reading.how_to_answer", skip=SKIP_PLAN, finish=FINISH))
    for (plan, case), group in groupby(blanks, lambda blank: (blank.plan, blank.case)):
        tell(case.after(message("check.asking", plan=plan.in_sentence)))
        waiting, before = list(group), len(work.readings)
        while waiting and not ended:
            answer, item = ask(_prompt_for(waiting[0])), waiting[0].item
            ended = answer is None or answer.strip() == FINISH
            if answer is None or ended or answer.strip() == SKIP_PLAN:
                break
            try:
                if not is_unfilled(answer):
                    work.readings.append(typed_reading(item, plan.key, case.name, item, answer))
                waiting.pop(0)
            except InputError as error:
                if not again:
                    raise error.within(item) from None
                tell(str(error))
        if ended:
            break
        if verdicts and len(work.readings) > before:
            tell(verdicts(work, plan, case))
    if not work.readings:
        raise refuse("reading.none")
    return work


def read_piped(data: bytes, plans: PlanNames, blanks: Callable[[], Sequence[Blank]]) -> list[Work]:
    """Standard input holds a table, typed entries, or the answers to the prompts, a line each."""
    if data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        return read_works(data, plans)
    text = decode(data)
    lines = [line.strip() for line in text.split("\n")]
    first = next((line for line in lines if line and not line.startswith("#")), "")
    if is_unfilled(first) or first == SKIP_PLAN or _is_value(first):
        answers = iter(lines)
        return [ask_for(blanks(), lambda _: next(answers, None), lambda _: None, again=False)]
    try:
        return read_works(data, plans)
    except InputError as error:
        if error.cause.key != "header.absent":
            raise
    return [read_typed(text, plans)]
