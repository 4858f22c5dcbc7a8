import re
import subprocess
import sys
from urllib.parse import unquote, urlsplit

import pytest
from PIL import Image

from desk import __version__
from desk.settings.languages import catalogue
from desk.ui.shell.manual_text import anchor_of
from tests.support.samples import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
GUIDES = ("trader", "back-office", "install")
_CODE = re.compile(r"```.*?```", re.DOTALL)


def guide(code, name):
    return (DOCS / "guides" / code / f"{name}.md").read_text("utf-8")


def prose(page):
    return _CODE.sub("", page.read_text("utf-8"))


def links(page):
    """Each as the file that it leads to, and the anchor there."""
    for link in map(urlsplit, re.findall(r"\]\(([^)\s]+)\)", prose(page))):
        if not link.scheme:
            target = page.parent / unquote(link.path) if link.path else page
            yield target.resolve(), unquote(link.fragment)


def pictures_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*.png")}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_leads_somewhere(page):
    for target, anchor in links(page):
        assert target.exists()
        assert page.parent == ROOT or target.is_relative_to(DOCS)  # only docs is installed
        if anchor:
            assert anchor in map(anchor_of, re.findall(r"^#+ (.+)", prose(target), re.MULTILINE))


def test_the_command_makes_just_the_pictures_that_the_pages_use(tmp_path):
    command = [sys.executable, "-m", "tests.manual.pictures", tmp_path, "--hurried"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    targets = {target for page in PAGES for target, _ in links(page)}
    used = {target.relative_to(DOCS) for target in targets if target.suffix == ".png"}
    assert used == pictures_in(tmp_path) == pictures_in(DOCS)


def test_the_pictures_are_small():
    paths = list(DOCS.rglob("*.png"))
    for path in paths:
        with Image.open(path) as picture:
            assert picture.mode == "P"
    assert 0 < sum(path.stat().st_size for path in paths) < 2_000_000


@pytest.mark.parametrize("name", GUIDES)
@pytest.mark.parametrize("code", ["en", "it"])
def test_a_guide_puts_in_bold_only_what_the_window_shows(code, name):
    words = catalogue("it")
    shown = {text.replace("&", "") for text in (words if code == "en" else words.values())}
    bold = re.findall(r"\*\*(.+?)\*\*", guide(code, name), re.DOTALL)
    assert bold
    assert {" ".join(label.split()) for label in bold} - shown == set()


@pytest.mark.parametrize("name", GUIDES)
def test_both_languages_give_the_same_commands_and_pictures(name):
    english, italian = (
        re.findall(r"```.*?```|pictures/[\w-]+", guide(code, name), re.DOTALL)
        for code in ("en", "it")
    )
    assert english == italian != []


@pytest.mark.parametrize("code", ["en", "it"])
def test_the_installation_names_this_version(code):
    assert set(re.findall(r"\b\d+\.\d+\.\d+\b", guide(code, "install"))) == {__version__}
