"""The check of an ISIN that a person typed."""

from forms.errors import phrase


def checked_isin(text: str) -> str:
    """The ISIN in capitals and without blanks. It raises as a pydantic validator should."""
    from stdnum import isin  # heavy: it loads ssl and pydoc

    if not isin.is_valid(text):
        raise ValueError(phrase("it is not an ISIN, or its check digit is wrong"))
    return str(isin.compact(text))
