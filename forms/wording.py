"""The text of each annex, and a desk's replacements for its paragraphs."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import resources
from forms.errors import FormError, phrase
from forms.models import MODELS

PLACEHOLDER = re.compile(r"\{(\w+)\}")
MAX_PARAGRAPH = 4000


@dataclass(frozen=True)
class Block:
    id: str = ""
    text: str = ""
    mark: str = ""
    labels: tuple[tuple[str, str], ...] = ()
    when: tuple[str, str] | None = None
    names: bool = False


@dataclass(frozen=True)
class Wording:
    name: str
    addressee: tuple[str, ...]
    body: tuple[Block, ...]
    title: str = ""
    english: str = ""
    subject: str = ""
    section: str = ""
    signature: str = "(firma del legale rappresentante)"
    in_faith: bool = False
    date_first: bool = False

    @property
    def annex(self) -> int:
        return int(self.name.partition("-")[2])

    @property
    def paragraphs(self) -> dict[str, str]:
        """Those that a desk can replace."""
        return {block.id: block.text for block in self.body if block.id}


@cache
def _file() -> dict[str, Any]:
    return tomllib.loads((resources.FOLDER / "forms.toml").read_text(encoding="utf-8"))


def wording_for(name: str, replacements: Mapping[str, str] | None = None) -> Wording:
    entry = dict(_file()[name])
    addressee = tuple(_file()["addressees"][entry.pop("to")])
    body = tuple(Block(**block) for block in entry.pop("body"))
    ours, theirs = Wording(name, addressee, body, **entry), replacements or {}
    for paragraph, text in theirs.items():
        _check_replacement(ours, paragraph, text)
    return replace(ours, body=tuple(replace(b, text=theirs.get(b.id, b.text)) for b in body))


def with_every_value(wording: Wording) -> Wording:
    """A value that a desk's paragraphs leave out gets a labelled line, below where ours has it."""
    given = {"signer"}  # it stands under the signature
    for block in wording.body:
        given.update(PLACEHOLDER.findall(" ".join([block.text, *(v for _, v in block.labels)])))
    body = []
    for ours, block in zip(wording_for(wording.name).body, wording.body, strict=True):
        body.append(block)
        if lost := [field for field in PLACEHOLDER.findall(ours.text) if field not in given]:
            given.update(lost)
            body.append(Block(labels=tuple((_file()["labels"][f], f"{{{f}}}") for f in lost)))
    return replace(wording, body=tuple(body))


def fields_of(name: str) -> list[str]:
    """Those that a paragraph can quote."""
    return [field for field in MODELS[name].model_fields if field not in ("bids", "names")]


def _check_replacement(wording: Wording, paragraph: str, text: object) -> None:
    where = f"{wording.name}.{paragraph}"
    if paragraph not in wording.paragraphs:
        raise FormError(phrase("{where}: the form has no such paragraph."), where=where)
    if not isinstance(text, str) or len(text) > MAX_PARAGRAPH:
        sentence = phrase("{where}: a paragraph is text of up to {most} characters.")
        raise FormError(sentence, where=where, most=MAX_PARAGRAPH)
    for field in PLACEHOLDER.findall(text):
        if field not in fields_of(wording.name):
            sentence = phrase("{where}: the form has no field named {field}.")
            raise FormError(sentence, where=where, field=field)
