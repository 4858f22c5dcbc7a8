import subprocess
import sys
import time

import pytest

from tests.peers.counterpart import Counterpart
from tests.support.samples import BTP, sample

BOND = "--type BTP --coupon 4 --issue 2026-09-01 --maturity 2036-10-01 --settlement 2026-11-02"
BILL = "--type BOT --settlement 2025-09-30 --maturity 2026-03-31"


def test_price_gives_the_published_figures(astadesk):
    bond = astadesk(
        "price", *BOND.split(), "--tax-price", "99.56", "--price", "96,48", "--json"
    ).json
    assert (round(float(bond["yield"]), 2), bond["accrued_days"]) == (4.49, 32)
    assert bond["net_price"] == "96.479074"
    bill = astadesk("price", *BILL.split(), "--yield", "2.044", "--json").json
    assert (bill["price"], bill["yield"], bill["compound_yield"][:5]) == (
        "98.977",
        "2.044000",
        "2.054",
    )


@pytest.mark.parametrize(
    "options",
    [
        f"{BOND} --price 0",
        f"{BOND} --price nan",
        f"{BOND} --yield -100",
        f"{BOND} --yield 1e400",
        f"{BILL} --yield -99999",
        f"{BILL} --price 0.00001",
        f"{BOND} --price 99 --settlement 2037-01-01",
        f"{BOND} --price 99 --maturity 2036-02-30",
        f"{BOND} --price 99 --maturity 9999-01-01",
    ],
)
def test_an_impossible_figure_gets_a_sentence(astadesk, options):
    result = astadesk("price", *options.split())
    assert result.status in (1, 2)
    assert result.err.endswith(".\n") and "Unexpected" not in result.err


def test_status_tells_the_allotment_and_every_difference(astadesk, bank):
    bank.deliver("6X0-btp", sample("6G7-bilateral", {"6K4": "000050018958000"}))
    bank.place(BTP, "96,52 50m")
    bank.deliver("6X3-btp")
    auction, contract = astadesk("status", "--json").json
    assert auction["allotted"] == "75000000"
    assert "cannot explain" in auction["discrepancies"][0]
    assert "500,189,583.33" in contract["discrepancies"][0]
    refused = astadesk("answer", "4712", "si", "--yes")
    assert (refused.status, "give a reason" in refused.err) == (1, True)
    assert "telephone" in astadesk("answer", "4712", "no", "--yes").err
    assert astadesk("contracts", "--json").json[0]["answer"] == "NO"


def test_the_bank_runs_as_its_own_process_on_the_spool_folders(astadesk, tmp_path, bid_file):
    def wait_for(condition):
        for _ in range(600):
            astadesk("sync")
            if found := [one for one in astadesk("status", "--json").json if condition(one)]:
                return found[0]
            time.sleep(0.1)
        raise TimeoutError

    assert astadesk("bank", "--once").status == 1  # not in rehearsal, which has its own
    Counterpart(tmp_path, None)
    command = [sys.executable, "-m", "desk", "--home", tmp_path, "bank"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            tender = wait_for(lambda one: one["auction"].endswith("/0003"))["auction"]
            assert astadesk("submit", tender, bid_file("2.01,50000000"), "--yes").status == 0
            assert wait_for(lambda one: one["standing"])["auction"] == tender
        finally:
            process.terminate()
