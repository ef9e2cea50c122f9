"""The length of the ten machines' notes in LibreOffice, whether their contents are right, and their time.

python benchmarks/note_pages.py [LANGUAGE [VARIANT]]   (needs soffice and pdftotext on PATH)
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from plans.base.options import Options
from plans.base.task.source import find_source
from plans.kinds import open_study
from plans.uses.note import compose_note
from plans.uses.note.writers.pagination import paginate
from scales.language import speaking

MACHINES = sorted(path.stem for path in (Path(__file__).parents[1] / "samples" / "machines").glob("*.toml"))


def pages_of(docx: Path) -> list[str]:
    """The text of each page as LibreOffice sets it, with single spaces."""
    profile = f"-env:UserInstallation={(docx.parent / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "pdf", docx.name]
    subprocess.run(convert, cwd=docx.parent, capture_output=True, check=True)
    text = subprocess.check_output(
        ["pdftotext", "-layout", str(docx.with_suffix(".pdf")), "-"], encoding="utf-8"
    )
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def write(name: str, docx: Path, language: str, variant: str) -> float:
    """Run the command; the seconds of CPU that it took, start-up included."""
    command = ["-m", "cli", "note", name, "--variant", variant, "--lang", language, "-o", str(docx)]
    before = os.times()
    subprocess.run([sys.executable, *command], capture_output=True, check=True)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def main(language: str = "ru", variant: str = "0") -> None:
    """Print each note's pages, and how many page numbers are right as shown and as stored in the file."""
    print("machine           pages  headings  shown right  stored right  CPU, s")
    for name in MACHINES:
        with speaking(language), tempfile.TemporaryDirectory() as folder:
            note = compose_note(open_study(find_source(name), Options(variant, paper="A1")))
            seconds = write(name, docx := Path(folder) / "note.docx", language, variant)
            pages = pages_of(docx)
        titles = [" ".join(heading.full.split()) for heading in note.headings]
        real = [next(k for k, page in enumerate(pages, 1) if title in page) for title in titles]
        shown = [int(number) for number in re.findall(r"\. ?(\d+) (?=[^\d.]|\d\.|\d+$)", pages[-1])]
        right = [sum(a == b for a, b in zip(own, real)) for own in (shown, paginate(note)[0].values())]
        print(f"{name:17} {len(pages):5} {len(real):9} {right[0]:12} {right[1]:13} {seconds:7.2f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
