"""Ten years of published results: importing them, and a line's past auctions."""

from contextlib import closing
from datetime import date, timedelta

import xlrd

from desk.settings.home import Home
from desk.workflows.core.desk import open_desk
from desk.workflows.market.importing import import_results
from desk.workflows.market.past import past_of
from tests.bench.measure import median, report, timed
from tests.market.workbooks import invented_isin, line, workbook

AUCTIONS_A_YEAR = 280
FIRST_DAY = date(2016, 1, 1)


def published_rows(years):
    for number in range(years * AUCTIONS_A_YEAR):
        day = f"{FIRST_DAY + timedelta(number * 365 // AUCTIONS_A_YEAR):%d-%m-%Y}"
        yield line(day=day, settlement=day, isin=invented_isin(number // 14), tranche=number % 14)


def _measure(folder, years):
    path = workbook(folder / f"{years}.xls", list(published_rows(years)))
    with closing(open_desk(Home(folder / str(years)))) as desk:

        def look():
            past_of(desk, invented_isin(1), FIRST_DAY)

        taken = timed(lambda: import_results(desk, path))
        first, again = timed(look), median([timed(look) for _ in range(9)])
    return taken, timed(lambda: xlrd.open_workbook(path)), first, again


def run(folder):
    one, ten = _measure(folder, 1), _measure(folder, 10)
    report("import ten years of results", ten[0], "opening it with xlrd", ten[1])
    report("first line's past auctions, ten years", ten[2], "one year", one[2])
    report("each further line's, ten years", ten[3], "one year", one[3])
