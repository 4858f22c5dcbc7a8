"""The language of every sentence, chosen once at start-up."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass
class _Current:
    code: str = "en"
    catalogue: Mapping[str, str] = field(default_factory=dict)


_current = _Current()


def use_language(code: str, catalogue: Mapping[str, str]) -> None:
    _current.code, _current.catalogue = code, catalogue


def language() -> str:
    return _current.code


def tr(source: str, /, **values: object) -> str:
    """Translate a sentence and fill in its {names}."""
    return _current.catalogue.get(source, source).format(**values)


def phrase(source: str) -> str:
    """Mark a constant for translation; `tr` translates it where it is shown."""
    return source
