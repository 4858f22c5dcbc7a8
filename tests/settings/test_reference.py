"""The manual's tables against the code, both ways."""

import re
from argparse import SUPPRESS, _SubParsersAction
from pathlib import Path
from typing import Literal, get_args, get_origin

import pytest

import desk
from desk.cli.arguments import build_parser
from desk.domain.core.environment import Environment
from desk.settings.model import RuleOverride, RuleSection, Settings
from desk.settings.sections import Agent, Signer

ROOT = Path(__file__).parents[2]
COMMANDS, SETTINGS = (
    (ROOT / "docs" / "it-department" / name).read_text("utf-8")
    for name in ("commands.md", "settings.md")
)
PARSER = build_parser()
PARSERS = next(one.choices for one in PARSER._actions if isinstance(one, _SubParsersAction))


def rows(page, heading):
    """Of every table with this heading."""
    for table in re.findall(rf"^\| {re.escape(heading)} \|\n.*\n((?:\|.*\n)+)", page, re.M):
        for line in table.splitlines():
            yield [cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]]


def quoted(cell):
    return re.findall(r"`([^`]+)`", cell)


def calls():
    found = {}
    for call, _ in rows(COMMANDS, "Command | Does"):
        name, *words = re.findall(r"[\w-]+", call)
        found.setdefault(name, set()).update(words)
    return found


def words_for(parser):
    """What a synopsis must hold. A flag goes by its first spelling."""
    words = set()
    for action in parser._actions:
        if action.help is SUPPRESS or action.dest in ("help", "json", SUPPRESS):
            continue
        words.update(action.option_strings[:1])
        if action.nargs != 0:
            name = action.metavar or ("TEXT" if not action.choices else None)
            words.update([name] if name else action.choices)
    return words


def test_every_command_is_listed_and_no_other():
    assert set(calls()) == set(PARSERS)


@pytest.mark.parametrize("name", PARSERS)
def test_a_command_is_listed_with_exactly_its_arguments(name):
    assert calls()[name] == words_for(PARSERS[name])


def test_the_options_before_a_command():
    listed = " ".join(call for call, _ in rows(COMMANDS, "Option | Does"))
    assert set(re.findall(r"[\w-]+", listed)) == words_for(PARSER)


def test_the_roles_and_forms():
    choices = {
        name: next(one.choices for one in PARSERS[name]._actions if one.choices)
        for name in ("user", "form")
    }
    assert set(quoted(re.search(r"Roles are (.*)", COMMANDS)[1])) == set(choices["user"])
    spans = re.findall(r"`(\w+)-(\d+)` to `\1-(\d+)`", COMMANDS)
    forms = [f"{name}-{n}" for name, low, high in spans for n in range(int(low), int(high) + 1)]
    assert forms == choices["form"]


def test_the_environment_variables():
    source = "".join(path.read_text("utf-8") for path in Path(desk.__file__).parent.rglob("*.py"))
    named = re.compile(r"ASTADESK_\w+")
    assert set(named.findall(COMMANDS + SETTINGS)) == set(named.findall(source))


def fields():
    records = {"signers": Signer, "agents": Agent, "rules": RuleOverride}
    return {
        f"{section}{'.KIND' * (section == 'rules')}.{name}": field
        for section, table in Settings.model_fields.items()
        for name, field in records.get(section, table.annotation).model_fields.items()
    }


def listed_settings():
    for keys, defaults, meaning in rows(SETTINGS, "Key | Default | Meaning"):
        first, *others = quoted(keys)
        names = [first, *(first.rpartition(".")[0] + other for other in others)]
        for name, default in zip(names, quoted(defaults) or [""] * len(names), strict=True):
            yield name, default, meaning


def written(field):
    if field.is_required() or field.default is None:
        return ""
    return str(field.default).lower() if isinstance(field.default, bool) else str(field.default)


def test_every_setting_is_listed_once_with_its_default():
    listed = sorted((name, default) for name, default, _ in listed_settings())
    assert listed == sorted((name, written(field)) for name, field in fields().items())


def test_every_choice_is_listed():
    choices = {
        name: set(get_args(field.annotation))
        for name, field in fields().items()
        if get_origin(field.annotation) is Literal
    } | {"network.environment": set(Environment)}
    listed = {name: {default, *quoted(meaning)} for name, default, meaning in listed_settings()}
    assert {name: listed[name] for name in choices} == choices
    assert quoted(re.search(r"^KIND is .*", SETTINGS, re.M)[0]) == list(get_args(RuleSection))
