"""The check of an ISIN that a person typed."""

from forms.errors import phrase


def checked_isin(text: str) -> str:
    """For a pydantic validator. Gives it in capitals, without blanks."""
    from stdnum import isin  # heavy: it loads ssl and pydoc

    if not isin.is_valid(text):
        raise ValueError(phrase("it is not an ISIN, or its check digit is wrong"))
    return str(isin.compact(text))
