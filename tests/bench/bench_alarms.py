"""What the `alarms` command works out, with one year of history and with ten."""

from desk.workflows.watching.monitor import alarms_now
from tests.bench.history import desk_with_history
from tests.bench.measure import median, report, timed

LIMITS = {"limits.day_ceiling": 10**10, "limits.optes_debit_cap": 10**10}


def from_cold(desk):
    desk.book.forget()
    return timed(lambda: alarms_now(desk))


def run(folder):
    banks = [desk_with_history(folder / str(years), years) for years in (1, 10)]
    for name, changes in (("alarms", {}), ("alarms with a ceiling and a debit cap", LIMITS)):
        desks = [bank.reopen(changes) for bank in banks]
        one, ten = (median([from_cold(desk) for _ in range(15)]) for desk in desks)
        report(f"{name}, ten years", ten, "one year", one)
    for bank in banks:
        bank.desk.close()
