import pytest

from desk.intake.files import read_bid_file
from tests.support.samples import auction

BTP = auction("6X0-btp")


@pytest.fixture
def read(tmp_path):
    def read_bytes(data, terms=BTP):
        (tmp_path / "bids").write_bytes(data)
        return read_bid_file(tmp_path / "bids", terms)

    return read_bytes
