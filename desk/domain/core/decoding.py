"""Bytes to text, however the file was saved."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode_text(data: bytes) -> str:
    """UTF-8 or UTF-16, with or without a mark; else Windows-1252, which covers Latin-1."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    head = data[:200]
    if head.count(0) * 3 > len(head):
        little_endian = head[1::2].count(0) > head[::2].count(0)
        return data.decode("utf-16-le" if little_endian else "utf-16-be", "replace")
    text = data.decode("utf-8-sig", "replace")
    # One stray byte in UTF-8 must show as itself, and not garble every other accent.
    damaged, wide = text.count("\ufffd"), len(text) - len(text.encode("ascii", "ignore"))
    return text if 2 * damaged <= wide else data.decode("cp1252", "replace")
