"""What the forms of a rod and a shaft share."""

from typing import Any

from plans.base.protocol.form import Number, Rows, Word
from plans.statics.bar.spans import MOST_LOADS


def load_rows(size: Number, name: str, start: str) -> Rows:
    """The loads along a bar. A new one has this `name` and the size `start`, and stands in the middle."""

    def new(task: Any) -> dict[object, object]:
        return {"name": name, "at": f"{500 * task.edges[-1]:g} mm" if task else 0, size.key: start}

    entries = Word("name", "entry.name"), Number("at", "entry.at", "mm"), size
    return Rows("loads", "entry.loads", "entry.load", list(entries), new, MOST_LOADS)
