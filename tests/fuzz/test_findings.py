import pytest

from desk.rni.codec import decode, encode
from desk.rni.errors import UnwritableMessage
from desk.rni.wire import read_wire
from tests.fuzz import targets
from tests.support.samples import sample


def test_a_latin_1_description_is_read_but_never_written():
    data = sample("6X0-btp").replace(b"2036    ", b"2036\xe9\xdf\xdf\xdf")
    targets.messages(data)
    message = decode(read_wire(data))
    assert message.description.endswith("2036éßßß")
    with pytest.raises(UnwritableMessage):
        encode(message, "PR")
