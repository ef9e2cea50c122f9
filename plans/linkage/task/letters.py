"""A task in a student's own lettering: `--letters "A=B,B=C"`."""

import re
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import TypeVar

from plans.base.captions import sample_words
from plans.base.files.reading import latin
from plans.base.task import limits
from plans.base.task.numbers import Numbers, unit_ending
from plans.linkage.task.model import LinkageTask
from scales.notation import clean
from scales.wording import quoted, refuse

_OPTION = "--letters"
_Value = TypeVar("_Value")


def points_of(task: LinkageTask) -> list[str]:
    """The points of the links, and the supports of the guides."""
    own = (name for link in task.links.values() for name in link.points)
    return list(dict.fromkeys([*own, *(name for guide in task.guides.values() for name in guide.supports)]))


def _name(typed: str) -> str:
    """A point has a capital letter: on the plans, its image has the small one."""
    name = latin(typed.replace("′", "'").replace("’", "'"))
    return name[:1].upper() + name[1:]


def read_letters(text: str, points: Sequence[str]) -> dict[str, str]:
    """The student's name for each of these points. All change at once, so two may be swapped."""
    known, letters = {name.lower(): name for name in reversed(points)}, dict[str, str]()
    for pair in filter(None, re.split(r"[,; ]", re.sub(r" ?= ?", "=", clean(text)))):
        typed, _, new = map(_name, pair.partition("="))
        if not typed or not new:
            raise refuse("letters.not_pair", _OPTION, text=quoted(pair))
        if not (old := known.get(typed.lower())):
            raise refuse("letters.unknown", _OPTION, name=quoted(typed), known=list(points))
        if not new.rstrip("'").isidentifier() or len(new) > limits.NAME_LENGTH:
            raise refuse("letters.bad_name", _OPTION, name=quoted(new), most=limits.NAME_LENGTH)
        if letters.setdefault(old, new) != new:
            raise refuse("letters.twice", _OPTION, name=old)
    for old, new in letters.items():
        for other in points:
            if other != old and letters.get(other, other).lower() == new.lower():
                raise refuse("letters.shared", _OPTION, first=old, second=other, name=new)
    return {name: letters.get(name, name) for name in points}


def _in_prose(text: str, letters: Mapping[str, str], names: Numbers) -> str:
    """A text with its points and their segments renamed. Given names stay, and so does the article A."""
    point = "|".join(map(re.escape, sorted(letters, key=len, reverse=True)))
    article = r"(?:^|(?<=\. ))A (?!is |and |lies )[a-z]"

    def renamed(word: re.Match[str]) -> str:
        return word[0] if word[0] in names else re.sub(point, lambda old: letters[old[0]], word[0])

    return re.sub(rf"(?<![\w'])(?!{article})(?:{point}){{1,3}}(?![\w'])", renamed, text)


def _legend(task: LinkageTask, letters: Mapping[str, str]) -> Numbers:
    """The same numbers, with the points renamed in their symbols and meanings: l_OA shows as l_AB."""
    numbers = copy(task.numbers)
    place = re.compile(r"(?:(?<=\.points\.)|(?<=\.supports\.))[\w']+")
    numbers.entries, numbers.uses = (
        {},
        [
            use._replace(place=place.sub(lambda old: letters.get(old[0], old[0]), use.place))
            for use in task.numbers.uses
        ],
    )
    for name, entry in task.numbers.entries.items():
        letter, bar, index = (entry.symbol or name).removesuffix(f"_{unit_ending(name)}").partition("_")
        new = _in_prose(index, letters, Numbers())
        numbers.entries[name] = entry._replace(
            symbol=entry.symbol if new == index else letter + bar + new,
            meanings={key: _in_prose(text, letters, numbers) for key, text in entry.meanings.items()},
        )
    return numbers


def relettered(task: LinkageTask, text: str) -> LinkageTask:
    """The same task with its points renamed, also in its legend and its assumptions."""
    letters = read_letters(text, points_of(task))

    def keyed(by_point: Mapping[str, _Value]) -> dict[str, _Value]:
        return {letters[name]: value for name, value in by_point.items()}

    guides = {name: replace(guide, supports=keyed(guide.supports)) for name, guide in task.guides.items()}
    links = {
        number: replace(
            link,
            points=keyed(link.points),
            guides={name: guides[name] for name in link.guides},
            centre=link.centre and letters[link.centre],
        )
        for number, link in task.links.items()
    }
    where = tuple(s._replace(point=letters[s.point], other=letters[s.other]) for s in task.assembly.where)
    return replace(
        task,
        links=links,
        guides=guides,
        assembly=replace(task.assembly, where=where, near=keyed(task.assembly.near)),
        output=task.output and letters[task.output],
        loads=tuple(replace(load, at=load.at and letters[load.at]) for load in task.loads),
        assumed=tuple(_in_prose(sample_words(text), letters, task.numbers) for text in task.assumed),
        numbers=_legend(task, letters),
    )
