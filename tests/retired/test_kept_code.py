import builtins
import collections
import dataclasses

from desk.ui.shell.kept_code import keeping_compiled_code


def test_the_block_runs_with_nothing_replaced_and_nothing_kept(tmp_path):
    def names():
        return [dict(vars(module)) for module in (builtins, collections, dataclasses)]

    before = names()
    with keeping_compiled_code(tmp_path / "kept"):
        assert names() == before
        assert dataclasses.make_dataclass("Made", ["quote"])(5).quote == 5
    assert list(tmp_path.iterdir()) == []
