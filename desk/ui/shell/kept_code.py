"""Code that libraries compile from text as they load, kept for the next launch as a `.pyc` is.

At every start Python compiles the methods of each dataclass and named tuple, and PySide its own
support modules. The text is the key, so nothing kept can be stale. The file lies beside this
module's bytecode, where only someone who could change the program can change it.
"""

import __future__

import builtins
import collections
import dataclasses
import marshal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import MAGIC_NUMBER, cache_from_source
from pathlib import Path
from types import CodeType
from typing import Any

from desk.disk import write_whole

_BYTECODE = Path(cache_from_source(__file__))
FILE = _BYTECODE.with_suffix(".kept")
_INHERITED = __future__.annotations.compiler_flag  # from whoever calls `compile` or `exec`

_Key = tuple[str | bytes, str, str, int]


@contextmanager
def keeping_compiled_code(file: Path = FILE) -> Iterator[None]:
    """For imports, before any other thread has started."""
    kept, plain_compile = _read(file), builtins.compile
    used: dict[_Key, CodeType] = {}

    def code_for(source: str | bytes, name: str, mode: str) -> CodeType:
        flags = sys._getframe(2).f_code.co_flags & _INHERITED
        key = source, name, mode, flags
        used[key] = kept.get(key) or plain_compile(source, name, mode, flags, dont_inherit=True)
        return used[key]

    def compile_once(*args: Any, **options: Any) -> Any:
        is_plain = len(args) == 3 and not options and isinstance(args[0], str | bytes)
        if is_plain and isinstance(args[1], str):
            return code_for(*args)
        return plain_compile(*args, **options)

    def exec_once(source: str, *scopes: Any) -> None:
        exec(code_for(source, "<string>", "exec"), *scopes)

    def eval_once(source: str, *scopes: Any) -> Any:
        return eval(code_for(source, "<string>", "eval"), *scopes)

    vars(builtins)["compile"] = compile_once
    vars(dataclasses)["exec"], vars(collections)["eval"] = exec_once, eval_once
    try:
        yield
    finally:
        builtins.compile = plain_compile
        del vars(dataclasses)["exec"], vars(collections)["eval"]
    if used.keys() - kept.keys():
        _write(file, used)


def _read(file: Path) -> dict[_Key, CodeType]:
    with suppress(OSError, EOFError, ValueError, TypeError):
        if (content := file.read_bytes()).startswith(MAGIC_NUMBER):
            return dict(marshal.loads(content.removeprefix(MAGIC_NUMBER)))
    return {}


def _write(file: Path, code: dict[_Key, CodeType]) -> None:
    """Where Python may write no bytecode, it only completes what an installer has compiled."""
    with suppress(OSError):  # an installation may be read-only
        if not sys.dont_write_bytecode or (_BYTECODE.exists() and not file.exists()):
            write_whole(file, MAGIC_NUMBER + marshal.dumps(code))
