"""Pydantic's errors as sentences that name the field."""

import re
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import phrase, tr
from desk.settings.field_types import ABI, ADDRESS, FAX_GATEWAY

M = TypeVar("M", bound=BaseModel)
_Problem = Mapping[str, Any]  # one of a ValidationError's errors

_NAMED = re.compile(r"([a-z_.]+): (.*)", re.DOTALL)  # how a rule over several fields names one
_SHAPES = {
    ABI: phrase("it must be five digits"),
    ADDRESS: phrase("it must be an e-mail address"),
    FAX_GATEWAY: phrase("it must look like {example}"),
}
_BOUNDS = {
    "gt": phrase("it must be above {bound}"),
    "ge": phrase("it must be at least {bound}"),
    "lt": phrase("it must be below {bound}"),
    "le": phrase("it must be at most {bound}"),
}


def validated(model: type[M], values: Mapping[str, Any]) -> M:
    """A value of None counts as left out."""
    try:
        return model.model_validate({key: v for key, v in values.items() if v is not None})
    except ValidationError as error:
        raise Unreadable(problems_of(error)) from None


def problems_of(error: ValidationError) -> str:
    return " ".join(f"{_sentence(problem).rstrip('.')}." for problem in error.errors())


def problems_by_key(model: type[BaseModel], values: Mapping[str, Any]) -> dict[str, str]:
    """What `validated` would refuse, under dotted keys that count records from 1."""
    try:
        model.model_validate({key: v for key, v in values.items() if v is not None})
    except ValidationError as error:
        return dict(map(_at_its_field, error.errors()))
    return {}


def _at_its_field(problem: _Problem) -> tuple[str, str]:
    key, reason = _key(problem), _expectation(problem) or _reason(problem)
    if problem["type"] == "value_error" and (named := _NAMED.fullmatch(reason)):
        return f"{key}.{named[1]}".lstrip("."), named[2]
    return key, reason


def _key(problem: _Problem) -> str:
    return ".".join(str(step + 1) if isinstance(step, int) else step for step in problem["loc"])


def _sentence(problem: _Problem) -> str:
    return ": ".join(filter(None, (_key(problem), _reason(problem), _expectation(problem))))


def _expectation(problem: _Problem) -> str:
    """What would do in place of a value of the wrong shape or size."""
    limits = problem.get("ctx", {})
    if limits.get("pattern") in _SHAPES:
        return tr(_SHAPES[limits["pattern"]], example="{number}@fax.banca.example")
    if problem["type"] in ("int_parsing", "int_from_float"):
        return tr("it must be a whole number")
    if problem["type"] in ("decimal_parsing", "float_parsing"):
        return tr("it must be a number")
    return next((tr(_BOUNDS[key], bound=limits[key]) for key in _BOUNDS if key in limits), "")


def _reason(problem: _Problem) -> str:
    limits = problem.get("ctx", {})
    match problem["type"]:
        case "value_error":
            reason = tr(str(limits["error"]).replace("{", "{{").replace("}", "}}"))
        case "missing" | "string_too_short" | "too_short":
            reason = tr("it is required")
        case "extra_forbidden":
            reason = tr("there is no such field")
        case "enum" | "literal_error":
            reason = tr("it must be {choices}", choices=limits["expected"].replace(" or ", ", "))
        case kind if kind.startswith("date_"):
            reason = tr("it must be a date such as 2026-10-29")
        case "string_type":
            reason = tr("it must be text, in quotation marks")
        case "too_long" | "string_too_long":
            reason = tr("it is too long; the most is {most}", most=limits["max_length"])
        case _:
            reason = tr("{value} is not a valid value", value=repr(problem["input"])[:60])
    return reason
