"""What the `alarms` command works out, with one year of history and with ten."""

import time

from desk.workflows.watching.monitor import alarms_now
from tests.bench.history import desk_with_history
from tests.bench.measure import report

LIMITS = {"limits.day_ceiling": 10**10, "limits.optes_debit_cap": 10**10}


def from_cold(desk):
    desk.book.forget()
    began = time.process_time()
    alarms_now(desk)
    return 1000 * (time.process_time() - began)


def run(folder):
    banks = [desk_with_history(folder / str(years), years) for years in (1, 10)]
    for name, changes in (("alarms", {}), ("alarms with a ceiling and a debit cap", LIMITS)):
        desks = [bank.reopen(changes) for bank in banks]
        one, ten = (min(from_cold(desk) for _ in range(80)) for desk in desks)
        report(f"{name}, ten years", ten, "one year", one)
    for bank in banks:
        bank.desk.close()
