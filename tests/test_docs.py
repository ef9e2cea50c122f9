"""The README and the docs, followed as a reader would, each page in an empty folder.

- A `kulman` line in a fenced block must exit with 0, or as its comment says: `# exit status 1`.
- A `text` block straight after commands holds pieces of the last one's output.
- A `toml` or `csv` block is added to the file that the paragraph before it names in backticks, or else to
  the next such file that the page mentions.
"""

import io
import re
import runpy
import shlex
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import click
import pytest

from cli.main import kulman as program
from tests.kit.command import kulman, refused
from tests.kit.source import ROOT

DOCS = ROOT / "docs"
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
}
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
COMMAND = re.compile(r"(?:^|&& )(?:\S*[/\\])?kulman (.*)$", re.MULTILINE)
NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
COORDINATES = {"d", "x1", "y1", "x2", "y2", "cx", "cy", "r"}


class Block(NamedTuple):
    language: str
    text: str
    lead: str  # the prose since the block before
    rest: str  # of the page

    def file(self):
        name = rf"[\w-]+\.{self.language}\b"
        before = re.findall(rf"`({name})`", self.lead.strip().split("\n\n")[-1])
        return Path(before[-1] if before else re.search(name, self.rest)[0])


def blocks(page):
    end = 0
    for match in FENCE.finditer(PAGES[page]):
        yield Block(match[1], match[2], PAGES[page][end : match.start()], PAGES[page][match.end() :])
        end = match.end()


def prose(page):
    return FENCE.sub("", PAGES[page])


def links(page):
    found = re.findall(r'\]\(([^)\s]+)\)|<img src="([^"]+)"', prose(page))
    return [link or image for link, image in found if "://" not in link + image]


def anchors(page):
    """As GitHub makes them of headings."""
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def squeezed(text):
    return " ".join(text.split())


def command(name):
    return program.get_command(click.Context(program), name)


def obey(line):
    """Run what follows `kulman` on a line, and return all that it printed."""
    arguments = shlex.split(line, comments=True)
    if arguments[0] == "serve":
        command("serve").make_context("serve", arguments[1:])
        return ""
    stated = re.search(r"#.*exit status (\d)", line)
    result = kulman(*arguments)
    assert result.status == (int(stated[1]) if stated else 0), f"kulman {line}\n{result.err}"
    return result.out + result.err


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("KULMAN_LANG", raising=False)
    monkeypatch.setattr("sys.stdin", io.StringIO())
    return tmp_path


@pytest.fixture(scope="module")
def figures():
    return runpy.run_path(str(DOCS / "figures" / "make.py"))


@pytest.mark.parametrize("page", [p for p in PAGES if any(COMMAND.search(b.text) for b in blocks(p))])
def test_commands_do_what_the_page_says(page, folder):
    printed = ""
    for block in blocks(page):
        if block.language in ("toml", "csv"):
            with block.file().open("a", encoding="utf-8") as file:
                file.write(block.text)
        elif block.language == "text" and not block.lead.strip():
            for line in block.text.splitlines():
                assert squeezed(line) in squeezed(printed), printed
        else:
            for line in COMMAND.findall(block.text):
                printed = obey(line)


def test_python_example_runs(folder, capsys):
    (example,) = (block.text for block in blocks("docs/python.md") if block.language == "python")
    Path("example.py").write_text(example, encoding="utf-8")
    runpy.run_path("example.py")
    assert float(capsys.readouterr().out) == 98  # as the tutorial reads it for this rod
    assert (folder / "diesel-plans" / "velocity-45deg.pdf").read_bytes().startswith(b"%PDF")


def test_listed_slips_give_the_listed_errors(folder, figures):
    task = figures["worked_task"]()
    slips = re.findall(r"^\| `(.+?)` \| `(.+?)` \| (.+?) \|", PAGES["docs/your-mechanism.md"], re.MULTILINE)
    assert slips
    for right, wrong, said in slips:
        assert task.count(right) == 1
        Path("drive.toml").write_text(task.replace(right, wrong), encoding="utf-8")
        assert said in refused("solve", "drive.toml")


@pytest.mark.parametrize("name", program.list_commands(click.Context(program)))
def test_reference_has_every_command_and_option(name):
    reference = PAGES["docs/commands.md"] + (PAGES["docs/class.md"] if name == "batch" else "")
    assert f"`kulman {name}" in reference
    options = {max(p.opts, key=len) for p in command(name).params if isinstance(p, click.Option)}
    assert options - set(re.findall(r"--[a-z-]+", reference)) == set()


@pytest.mark.parametrize("page", PAGES)
def test_links_resolve(page):
    broken = []
    for link in links(page):
        path, _, anchor = link.partition("#")
        target = ((ROOT / page).parent / path if path else ROOT / page).resolve()
        if not target.exists() or (
            anchor and anchor not in anchors(target.relative_to(ROOT.resolve()).as_posix())
        ):
            broken.append(link)
    assert broken == []


def test_readme_lists_every_page():
    assert set(PAGES) - set(links("README.md")) == {"README.md"}


def same_drawing(one, other):
    """Whether two SVGs differ at most in the last digits of coordinates, as they may between machines."""
    first, second = (list(ElementTree.fromstring(svg).iter()) for svg in (one, other))
    if [(e.tag, e.text, len(e), e.keys()) for e in first] != [
        (e.tag, e.text, len(e), e.keys()) for e in second
    ]:
        return False
    for a, b in zip(first, second):
        for name in (name for name, value in a.items() if value != b.get(name)):
            if name not in COORDINATES or NUMBER.split(a.get(name)) != NUMBER.split(b.get(name)):
                return False
            numbers = zip(NUMBER.findall(a.get(name)), NUMBER.findall(b.get(name)))
            if any(abs(float(x) - float(y)) > 0.011 for x, y in numbers):
                return False
    return True


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [("M1.25", "M1.26", True), ("M1.25", "M1.35", False), ("(60)", "(60.5)", False), ("0.6", "0.59", False)],
)
def test_only_rounding_noise_leaves_a_drawing_the_same(old, new, same):
    svg = '<svg><path aria-label="v (60)" stroke-width="0.6" d="M1.25 2L3 4"/></svg>'
    assert same_drawing(svg, svg.replace(old, new)) == same


def test_every_figure_is_what_the_program_draws_today(tmp_path, figures):
    figures["make"](tmp_path)
    shown = {Path(link).name for page in PAGES for link in links(page) if link.endswith(".svg")}
    assert {path.name for path in tmp_path.iterdir()} == shown
    assert {path.name for path in (DOCS / "figures").glob("*.svg")} == shown
    stale = [
        name
        for name in sorted(shown)
        if not same_drawing((DOCS / "figures" / name).read_bytes(), (tmp_path / name).read_bytes())
    ]
    assert not stale, (
        f"Stale: {', '.join(stale)}. Redraw with `python docs/figures/make.py`, and look at them."
    )
