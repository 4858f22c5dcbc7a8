"""Reading XML by local names, since Strict and Transitional Open XML differ only in namespaces."""

import io
import re
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from desk.domain.core.decoding import decode_text

_ROOT = re.compile(rb"""<([\w:.-]+)(?:[^>"']|"[^"]*"|'[^']*')*>""")


def parse(data: bytes) -> Element:
    """The root element of the XML, which is an empty one if there is no data."""
    root: Element = ElementTree.fromstring(data or b"<none/>")
    return root


def local(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: Element | None) -> dict[str, str]:
    return {} if element is None else {local(key): value for key, value in element.items()}


def attribute(element: Element | None, name: str, default: str = "") -> str:
    return attributes(element).get(name, default)


def is_true(value: str | None) -> bool:
    return value in ("1", "true")


def finished(stream: IO[bytes]) -> Iterator[tuple[str, Element]]:
    """Each element and its name as it closes. No more is parsed than is asked for."""
    for _, element in ElementTree.iterparse(stream):
        yield local(element.tag), element


def in_bytes(data: bytes) -> bytes:
    """The XML with UTF-16 turned into UTF-8, so that its tags can be found by a search of bytes."""
    if b"\0" not in data[:4]:
        return data
    return re.sub(r"<\?xml .*?\?>", "", decode_text(data), count=1).encode()


class Pieces:
    """A document's sibling elements of one name, found by search and parsed only on demand."""

    def __init__(self, data: bytes, name: bytes) -> None:
        self._data = data = in_bytes(data).lstrip()
        root, first = _ROOT.search(data), re.search(rb"<((?:\w+:)?%s)[\s/>]" % name, data)
        self._opening = data[: root.end()] if root else b""
        self._closing = b"</%s>" % root[1] if root else b""
        self._end_tag = b"</%s>" % first[1] if first else b""
        starts = re.finditer(rb"<%s[\s/>]" % first[1], data) if first else ()
        self._starts = [found.start() for found in starts]

    def __len__(self) -> int:
        return len(self._starts)

    def before(self, name: str) -> Iterator[Element]:
        """The elements of this name that close ahead of the first piece."""
        head = io.BytesIO(self._data[: self._starts[0]])
        try:
            yield from (element for tag, element in finished(head) if tag == name)
        except ElementTree.ParseError:  # the head stops short of the document's end
            if head.read(1):
                raise

    def start_tag(self, number: int) -> Element:
        tag = _ROOT.match(self._data, self._starts[number])
        assert tag
        return parse(self._opening + tag[0].rstrip(b"/>") + b"/>" + self._closing)[0]

    def document(self, number: int) -> bytes:
        """A document with only that piece under the root, which declares its namespaces."""
        start, *following = self._starts[number : number + 2]
        end = self._data.rfind(self._end_tag, start, *following)
        if end >= 0:
            end += len(self._end_tag)
        else:
            end = self._data.index(b">", start) + 1
        return b"".join((self._opening, memoryview(self._data)[start:end], self._closing))
