"""One student's folder, and the record by which a later run knows that it is done."""

import contextlib
import hashlib
import json
import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from plans.base.bundle import Bundle
from plans.base.files.ledger import digest, digest_of
from plans.base.files.writing import PARTIAL, write_files
from plans.base.options import Options
from plans.base.printing import Printing, add_pages
from plans.base.protocol.study import Study
from plans.base.task.editing import edited
from plans.kinds import open_study
from plans.uses.batch.key import KeyEntry, key_entry
from plans.uses.batch.roster import Pupil
from plans.uses.check import Checker, form_file
from plans.uses.pages import draw_pages
from plans.uses.sheets import plan_sheets
from scales.language import speaking
from scales.notation import plain
from scales.wording import say

PARTS = ("task", "worksheets", "form", "plans", "sheets", "note")
_FORM = "form.xlsx"
RECORDS = ".done"  # apart from the students' folders, since a record holds the answers


@dataclass(frozen=True)
class ClassOrder:
    """What every student gets."""

    folder: Path
    parts: tuple[str, ...]
    formats: tuple[str, ...]
    options: Options  # its paper is that of the sheets; single pages are on A4
    printing: Printing
    lang: str
    release: str


class Done(NamedTuple):
    """A finished folder: its answers, its remarks, and whether this run made it."""

    answers: KeyEntry
    remarks: list[str]
    fresh: bool
    kept: tuple[str, ...] = ()  # what this run did with files that a user had changed


def _bundle(order: ClassOrder, pupil: Pupil) -> tuple[Bundle, KeyEntry]:
    common = order.options
    options = replace(
        common, author=pupil.name, variant=pupil.variant or common.variant, group=pupil.group or common.group
    )
    on_sheets = open_study(pupil.source, options)
    paged = {"worksheets", "plans", "form"}.intersection(order.parts)
    on_pages = open_study(pupil.source, replace(options, paper="A4")) if paged else on_sheets
    bundle, variant, studies = Bundle(), str(options.variant or ""), list[Study]()
    for part in (part for part in ("worksheets", "plans") if part in order.parts):
        pages = draw_pages(on_pages, order.formats, replace(order.printing, worksheet=part == "worksheets"))
        bundle.files |= {f"{part}/{name}": data for name, data in pages.files.items()}
        bundle.remarks += (remark for remark in pages.remarks if remark not in on_pages.warnings())
    if "task" in order.parts:
        settings = {name: str(value) for name, value in options.settings.items()}
        bundle.files["task.toml"] = edited(pupil.source.text, variant, settings).encode()
    if "form" in order.parts:
        bundle.files[_FORM] = form_file(
            Checker(pupil.source, on_pages.options).blanks(), variant, "xlsx", pupil.name
        )
    if "sheets" in order.parts or "note" in order.parts:
        sheets = plan_sheets(on_sheets)
        if not paged:
            studies = sheets.studies
        if "sheets" in order.parts:
            bundle.remarks += sheets.remarks
            add_pages(bundle, sheets.pages.items(), order.formats, options.paper, order.printing)
    if "note" in order.parts:
        from plans.uses.note import note_file

        bundle.files["note.docx"] = note_file(on_sheets, "docx", sheets).data
    return bundle, key_entry(on_pages, studies)


def _fingerprint(order: ClassOrder, pupil: Pupil) -> str:
    what = replace(order, folder=Path()), pupil.name, pupil.group, pupil.source.text, pupil.variant
    return hashlib.sha256(repr(what).encode(errors="replace")).hexdigest()


def _record(order: ClassOrder, pupil: Pupil) -> Path:
    return order.folder / RECORDS / f"{pupil.folder}.json"


def _data_fingerprint(order: ClassOrder, pupil: Pupil) -> str:
    """Files that share it belong together, whichever parts and formats each run made."""
    return _fingerprint(replace(order, parts=(), formats=()), pupil)


def _earlier(order: ClassOrder, pupil: Pupil) -> tuple[dict[str, str], bool]:
    """The fingerprints of the files that earlier runs made, and whether they were for the same data."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        record: dict[str, Any] = json.loads(_record(order, pupil).read_bytes())
        digests = record.get("digests") or dict.fromkeys(record["files"], "")
        inside = {name: its for name, its in digests.items() if re.fullmatch(r"(\w+/)*\w[^/\\:]*", name)}
        return inside, record.get("data") == _data_fingerprint(order, pupil)
    return {}, False


def other_folders(folder: Path, listed: Collection[str]) -> list[str]:
    """The folders that earlier runs made for students who are not `listed` now."""
    made = (record.stem for record in (folder / RECORDS).glob("*.json"))
    return sorted(name for name in made if name not in listed and (folder / name).is_dir())


def finished(order: ClassOrder, pupil: Pupil) -> Done | None:
    """What an earlier run made for this very order, if all of it is still there."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        record = json.loads(_record(order, pupil).read_bytes())
        files = (order.folder / pupil.folder / name for name in record["files"])
        if record["fingerprint"] == _fingerprint(order, pupil) and all(map(Path.is_file, files)):
            return Done(KeyEntry(*record["answers"]), record["remarks"], False)
    return None


def sweep(folder: Path) -> None:
    """Remove the temporary files of a run that was killed."""
    with contextlib.suppress(OSError):
        for depth in ("", "*/", "*/*/"):
            for path in folder.glob(f"{depth}.{'[0-9a-f]' * 12}{PARTIAL}"):
                path.unlink()


def make(order: ClassOrder, pupil: Pupil, inputs: tuple[Path, ...]) -> Done:
    """The record takes its name last, so a folder that has this order's record is whole.

    Files for the same data stay, a filled form among them. Those for other data go, unless they were changed.
    """
    own, (digests, same) = order.folder / pupil.folder, _earlier(order, pupil)
    with speaking(order.lang):
        bundle, answers = _bundle(order, pupil)
        there = {name: its for name, its in digests.items() if same and (own / name).is_file()}
        new = {name: data for name, data in bundle.files.items() if name != _FORM or name not in there}
        remarks = list(dict.fromkeys(plain(say(remark)) for remark in bundle.remarks))
        record = {
            "fingerprint": _fingerprint(order, pupil),
            "data": _data_fingerprint(order, pupil),
            "files": list(bundle.files),
            "digests": there | {name: digest(data) for name, data in new.items()},
            "answers": answers,
            "remarks": remarks,
        }
        earlier = {own / name: its for name, its in digests.items() if name in new or not same}
        earlier[_record(order, pupil)] = digest_of(_record(order, pupil)) or ""
        files = {own / name: data for name, data in new.items()}
        kept = write_files(files | {_record(order, pupil): json.dumps(record).encode()}, inputs, earlier)
        for emptied in {path.parent for path in earlier} - {own}:
            with contextlib.suppress(OSError):
                emptied.rmdir()
        return Done(answers, remarks, True, tuple(map(say, kept)))
