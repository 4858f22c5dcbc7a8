import builtins
import collections
import dataclasses
import sys

import pytest

from desk.ui.shell.kept_code import keeping_compiled_code

LAZY = "from __future__ import annotations\ncode = compile('def f(a: nowhere): ...', 'f', 'exec')"


@pytest.fixture
def launch(tmp_path, monkeypatch):
    """Gives a class made under it, and the texts that had to be compiled."""
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    compiled, plain = [], builtins.compile

    def counting(source, *more, **options):
        compiled.append(source)
        return plain(source, *more, **options)

    monkeypatch.setattr(builtins, "compile", counting)

    def run(*fields, file=tmp_path / "kept"):
        compiled.clear()
        with keeping_compiled_code(file):
            made = dataclasses.make_dataclass("Made", fields, frozen=True)
            assert collections.namedtuple("Pair", fields)(*fields)._asdict() == {
                name: name for name in fields
            }
        assert builtins.compile is counting and not hasattr(dataclasses, "exec")
        return made, list(compiled)

    return run


def test_the_second_launch_compiles_nothing_and_its_classes_work(launch):
    assert launch("quote", "amount")[1]
    made, compiled = launch("quote", "amount")
    assert compiled == []
    assert made(1, 2) == made(1, 2) != made(2, 1)
    assert repr(made(1, 2)) == "Made(quote=1, amount=2)"
    with pytest.raises(dataclasses.FrozenInstanceError):
        made(1, 2).quote = 3


def test_a_class_that_has_changed_gets_no_old_method(launch):
    launch("quote", "amount")
    made, _ = launch("amount", "quote")
    assert made(1, 2).amount == 1


@pytest.mark.parametrize("kept_bytes", [0, 2, 4, 100])
def test_a_file_cut_short_is_made_again(launch, tmp_path, kept_bytes):
    launch("quote")
    (tmp_path / "kept").write_bytes((tmp_path / "kept").read_bytes()[:kept_bytes])
    assert launch("quote")[1] and not launch("quote")[1]


def test_a_folder_that_cannot_be_written_stops_nothing(launch, tmp_path):
    assert launch("quote", file=tmp_path / "gone" / "kept")[0](5).quote == 5


def test_a_shipped_file_is_left_alone_where_bytecode_is(launch, tmp_path, monkeypatch):
    (tmp_path / "kept").touch()
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    launch("quote")
    assert (tmp_path / "kept").read_bytes() == b""


def test_text_is_compiled_with_its_callers_future_imports_as_pyside_needs(tmp_path):
    caller, scope = compile(LAZY, "caller", "exec"), {}
    with keeping_compiled_code(tmp_path / "kept"):
        exec(caller, scope)
    exec(scope["code"], scope)
    assert scope["f"].__annotations__ == {"a": "nowhere"}
