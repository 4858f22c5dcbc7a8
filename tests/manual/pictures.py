"""Makes every picture of the manual from the real window."""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

from PySide6.QtGui import QIcon

import resources
from desk.settings import languages
from desk.ui.kit.theme import apply_theme
from tests.manual import scenes
from tests.manual.studio import Studio
from tests.support.display import start_qt
from tests.support.samples import ROOT

LANGUAGES = ("en", "it")


def make(docs, hurried):
    """The old pictures go only once all the new ones are made."""
    with tempfile.TemporaryDirectory() as scratch:
        made = Path(scratch, "pictures")
        for code in LANGUAGES:
            languages.use(code)
            for scene in (scenes.installation, scenes.auction_day):
                scene(Studio(Path(scratch, code), made / code, hurried=hurried))
        for code in LANGUAGES:
            folder = docs / "guides" / code / "pictures"
            shutil.rmtree(folder, ignore_errors=True)
            shutil.copytree(made / code, folder)
        shutil.copyfile(made / "en" / "round.png", docs / "window.png")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "docs")
    parser.add_argument("--hurried", action="store_true", help="wait for no screen to settle")
    options = parser.parse_args()
    os.environ["PYTHON_KEYRING_BACKEND"] = "keyring.backends.fail.Keyring"  # never the user's
    failures = []

    def note(kind, error, trace):  # Qt would print an error in a slot, and carry on
        failures.append(error)
        sys.__excepthook__(kind, error, trace)

    sys.excepthook = note
    app = start_qt()
    app.setWindowIcon(QIcon(str(resources.FOLDER / "icon.svg")))
    apply_theme(app, "light")
    app.setCursorFlashTime(0)
    make(options.folder, options.hurried)
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
