"""Renaming a point: everywhere that it is named, and in the givens that are named after it."""

import re
from collections.abc import Collection, Mapping

from plans.base.files.reading import latin
from plans.base.task import limits
from plans.base.task.fields import Field
from plans.base.task.rewriting import Path
from plans.linkage.building.draft import Draft, link_path
from scales.notation import plain
from scales.wording import message, words

Names = Mapping[str, str]  # the new name for each old one


def _in_text(text: str, names: Names) -> str:
    return re.sub(r"[^\W\d]\w*'*", lambda word: names.get(latin(word[0]), word[0]), text)


def _in_value(value: object, names: Names) -> object:
    if isinstance(value, dict):
        return {key: _in_value(part, names) for key, part in value.items()}
    if isinstance(value, list):
        return [_in_value(part, names) for part in value]
    return _in_text(value, names) if isinstance(value, str) else value


def _revalue(draft: Draft, path: Path, names: Names) -> None:
    if (value := draft.get(path)) is not None:
        draft.put(path, _in_value(value, names))


def _rekey(draft: Draft, path: Path, names: Names) -> None:
    if table := draft.get(path):
        draft.put(path, {names.get(key, key): value for key, value in table.items()})
        draft.moves |= {(*path, old): (*path, new) for old, new in names.items() if old in table}


def _given_names(givens: Collection[str], points: Collection[str], letters: Names) -> Names:
    """l_AB becomes l_AC when B becomes C, if that name is free."""
    point = "|".join(map(re.escape, sorted(points, key=len, reverse=True)))
    names = {}
    for name in givens:
        if found := re.fullmatch(rf"([^\W_]+_)((?:{point})++)(_\w+)?", name):
            index = re.sub(point, lambda old: letters.get(old[0], old[0]), found[2]).replace("'", "1")
            names[name] = found[1] + index + (found[3] or "")
    after = [names.get(name, name) for name in givens]
    if len(set(after)) < len(after) or max(map(len, after), default=0) > limits.NAME_LENGTH:
        return {}
    return {old: new for old, new in names.items() if old != new}


def rename(draft: Draft, old: str, typed: str) -> None:
    """Give a point another name. If a second point has that name, the two change names."""
    task, typed = draft.task, typed.strip().replace("′", "'").replace("’", "'")
    (new,) = Field({typed[:1].upper() + typed[1:]: 0}, "", {}).named()
    points = [name for link in task.links.values() for name in link.points]
    points += [name for guide in task.guides.values() for name in guide.supports]
    letters = {name: old for name in points if name.lower() == new.lower()} | {old: new}
    if new == old:
        return
    if len(letters) > 1:
        draft.notes.append(message("building.swapped", first=old, second=new))
    givens = _given_names(task.numbers, points, letters)
    for path, text in list(draft.expressions()):
        draft.put(path, _in_text(text, givens))
    for table in ("given", "variants", "units", "legend"):
        _rekey(draft, (table,), givens)
    for top in ("code", "assumed"):
        _revalue(draft, (top,), givens)
    for link in task.links.values():
        _rekey(draft, (*link_path(link.number), "points"), letters)
        _revalue(draft, (*link_path(link.number), "centre"), letters)
        for guide in link.guides:
            _rekey(draft, (*link_path(link.number), "guides", guide, "supports"), letters)
    _rekey(draft, ("assembly", "near"), letters)
    loads = [(*draft.load_path(index), "at") for index in range(len(task.loads))]
    for path in (("assembly", "where"), ("cycle", "output"), ("legend",), *loads):
        _revalue(draft, path, letters)
    if any(_in_text(text, letters) != text for text in task.assumed):  # prose gains a key to the letters
        key = plain(words("letters.key", changes=[f"{was} → {now}" for was, now in letters.items()]))
        assumed = draft.get(("assumed",))
        draft.put(("assumed",), [*(assumed if isinstance(assumed, list) else [assumed]), key])
    draft.renamed = letters
