"""Reading the `--columns` flag, which has the form that `Answers.flag` writes."""

import re

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr
from desk.intake.roles.doubts import Answers, ColumnRole, WordMeaning

_ROLES = {role.value: role for role in ColumnRole}
_MEANINGS = {meaning.value: meaning for meaning in WordMeaning}
_NAMES = (*_ROLES, *_MEANINGS)
# A heading may hold a comma, so one separates only before another pair, or the start of one.
_SEPARATOR = re.compile(rf",(?=\s*(?:\w+\s*=|(?:{'|'.join(_NAMES)})?\s*(?:,|$)))", re.IGNORECASE)


def read_columns_flag(text: str) -> Answers:
    columns: dict[str, ColumnRole] = {}
    words: dict[str, WordMeaning] = {}
    for pair in _SEPARATOR.split(text):
        name, _, value = (" ".join(part.split()) for part in pair.partition("="))
        if not (name and value):
            raise _faulty(tr("“{text}” is not a pair such as amount=E.", text=pair.strip()))
        if role := _ROLES.get(name.lower()):
            if role is not ColumnRole.IGNORED and role in columns.values():
                raise _faulty(tr("{name} is given twice.", name=role.value))
            if value.lower() in map(str.lower, columns):
                raise _faulty(tr("{name} is given twice.", name=value))
            columns[value] = role
        elif meaning := _MEANINGS.get(name.lower()):
            if words.setdefault(value.lower(), meaning) is not meaning:
                raise _faulty(tr("{name} is given twice.", name=value))
        else:
            names = ", ".join(_NAMES)
            raise _faulty(tr("“{name}” is not one of: {names}.", name=name, names=names))
    return Answers(columns, words)


def _faulty(cause: str) -> Unreadable:
    return Unreadable(tr("--columns: {cause}", cause=cause))
