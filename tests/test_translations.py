import ast
import re
import string
import subprocess
import sys
from pathlib import Path

import pytest

from desk.cli.main import main
from desk.settings.languages import catalogue, system_language
from tests.support.catalogue import ITALIAN, calls, sentences
from tests.support.samples import sample_path

# Calls that put text in front of a user, and which of their arguments it is.
SHOWN = {
    **dict.fromkeys(("label", "button", "heading", "setText", "setPlaceholderText", "addMenu"), 0),
    **dict.fromkeys(("setWindowTitle", "setAccessibleName", "addAction", "Column", "complain"), 0),
    **dict.fromkeys(("Refused", "Unreadable", "tell", "QCheckBox", "QPushButton"), 0),
    "Field": 1,
    "Statement": 1,
    "show_problem": 1,
    "Finding": 2,
    "warning": 2,
    "Alarm": 2,
}


def fields(text):
    return sorted(name for _, name, _, _ in string.Formatter().parse(text) if name)


def test_every_sentence_is_translated_with_the_same_placeholders():
    italian = catalogue("it")
    assert sorted(sentences().keys() ^ italian.keys()) == []
    assert [source for source in italian if fields(source) != fields(italian[source])] == []


def test_no_words_reach_a_user_without_passing_through_tr():
    bare = []
    for path, name, call in calls():
        if name in SHOWN and len(call.args) > SHOWN[name] and "retired" not in path.parts:
            argument = call.args[SHOWN[name]]
            parts = argument.values if isinstance(argument, ast.JoinedStr) else [argument]
            texts = [str(part.value) for part in parts if isinstance(part, ast.Constant)]
            bare += [
                (str(path), text)
                for text in texts
                if re.search("[a-z]{3}", text.replace("Asta Desk", ""))
            ]
    assert bare == []


def test_qt_linguist_compiles_the_catalogue(tmp_path):
    lrelease = Path(sys.executable).with_name("pyside6-lrelease")
    report = subprocess.check_output([lrelease, ITALIAN, "-qm", tmp_path / "it.qm"], text=True)
    assert f"({len(sentences())} finished and 0 unfinished)" in report


@pytest.mark.parametrize(
    ("setting", "code"), [("it_IT.UTF-8", "it"), ("de_DE", "en"), ("it:en", "it")]
)
def test_the_language_follows_the_system(monkeypatch, setting, code):
    monkeypatch.setenv("LANGUAGE", setting)
    assert system_language() == code


def test_a_setting_overrules_the_system_even_for_the_banks_error_codes(tmp_path, capsys):
    (tmp_path / "settings.toml").write_text('[desk]\nlanguage = "it"')
    main(["--home", str(tmp_path), "decode", str(sample_path("6G1-returned"))])
    assert "Un importo è inferiore al minimo" in capsys.readouterr().out
