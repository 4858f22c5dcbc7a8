"""Pydantic's errors as sentences that name the field."""

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from desk.domain.core.errors import Unreadable
from desk.domain.core.language import tr

M = TypeVar("M", bound=BaseModel)


def validated(model: type[M], values: Mapping[str, Any]) -> M:
    """A value of None counts as left out."""
    try:
        return model.model_validate({key: v for key, v in values.items() if v is not None})
    except ValidationError as error:
        raise Unreadable(problems_of(error)) from None


def problems_of(error: ValidationError) -> str:
    return " ".join(f"{_sentence(problem).rstrip('.')}." for problem in error.errors())


def _sentence(problem: ErrorDetails) -> str:
    key = ".".join(str(step + 1) if isinstance(step, int) else step for step in problem["loc"])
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
    return f"{key}: {reason}" if key else reason
