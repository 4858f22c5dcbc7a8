"""Counts how the product reads generated tables."""

import sys
import time
from argparse import ArgumentParser
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from math import ceil
from pathlib import Path
from tempfile import mkdtemp

from tests.tables.generate import generate
from tests.tables.judge import ASKED, FAILURES, OUTCOMES
from tests.tables.run import judge_batch, judge_fully, judge_quickly
from tests.tables.writing import shown_rows

BATCH = 625


def main():
    parser = ArgumentParser(prog="python -m tests.tables", description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=100)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--quick", action="store_true", help="XLSX and CSV, without LibreOffice")
    parser.add_argument("--held-back", action="store_true", help="add the words that are kept back")
    parser.add_argument("--all-formats", action="store_true", help="save each table in all five")
    parser.add_argument("--cores", type=int, default=1)
    parser.add_argument("--show", type=int, metavar="SEED", help="print one, and keep its files")
    parser.add_argument("--list", type=int, default=10, help="how many of each failure to print")
    given = parser.parse_args()
    if given.show is not None:
        return show(generate(given.show, held_back=given.held_back), quick=given.quick)
    started = time.monotonic()
    seeds = range(given.first, given.first + given.count)
    size = max(1, min(BATCH, ceil(given.count / given.cores)))
    work = partial(
        judge_batch, quick=given.quick, held_back=given.held_back, all_formats=given.all_formats
    )
    with ProcessPoolExecutor(given.cores) as pool:
        batches = pool.map(work, [seeds[at : at + size] for at in range(0, len(seeds), size)])
        verdicts = [verdict for batch in batches for verdict in batch]
    print(f"{given.count} tables in {len(verdicts)} files, {time.monotonic() - started:.0f} s")
    report(verdicts, given.list)
    return int(any(v.outcome in FAILURES or v.cell_differences for v in verdicts))


def report(verdicts, most):
    groups = {"all": verdicts}
    for key in (lambda v: "flawed" if v.flaw else "ordinary", lambda v: v.format, lambda v: v.kind):
        for name in sorted(set(map(key, verdicts))):
            groups[name] = [v for v in verdicts if key(v) == name]
    print(f"{'files':9}", *(f"{outcome:>9}" for outcome in OUTCOMES), sep="  ")
    for name, group in groups.items():
        counts = Counter(v.outcome for v in group)
        print(f"{name:9}", *(f"{counts[o]:{max(9, len(o))}}" for o in OUTCOMES), sep="  ")
    ordinary = groups.get("ordinary", [])
    asked = {v.seed for v in ordinary if v.outcome == ASKED}
    print(f"{len(asked)} of {len({v.seed for v in ordinary})} ordinary tables needed a question.")
    differing = [v for v in verdicts if v.cell_differences]
    if compared := sum(v.cells_compared for v in verdicts):
        count = sum(len(v.cell_differences) for v in differing)
        print(f"{count} of {compared} cells differ from LibreOffice's, in {len(differing)} files.")
    for outcome in (*FAILURES, ASKED):
        firsts = {v.seed: v for v in reversed(verdicts) if v.outcome == outcome}
        for seed in sorted(firsts)[:most]:
            print(" ".join(_line(firsts[seed]).split())[:200])
    for v in differing[:most]:
        print(f"CELL {v.seed} {v.format}: {v.cell_differences[0]}")


def _line(v):
    flaw = f" [{v.flaw}]" if v.flaw else ""
    return f"{v.outcome} {v.seed} {v.format} {v.kind}{flaw}: {v.detail}"


def show(case, *, quick):
    print(case.kind, "for", *(one.id for one in case.auctions), case.traits)
    for number, (line, texts) in enumerate(zip(case.lines, shown_rows(case), strict=True), 1):
        looks = " (hidden)" * line.hidden + f" (struck {line.struck})" * bool(line.struck)
        print(f"{number:3}", " | ".join(texts).replace("\n", "\\n") + looks)
    print("Merges:", case.merges, "Hidden columns:", case.hidden_columns)
    meaning = case.meaning("xlsx")
    print("A workbook means:", meaning and [" ".join(map(str, row)) for row in meaning])
    folder = Path(mkdtemp(prefix="table-"))
    judged = partial(judge_fully, all_formats=True) if not quick else judge_quickly
    for verdict in judged([case], folder):
        print(_line(verdict), *verdict.cell_differences)
    print("The files are in", folder)
    return 0


if __name__ == "__main__":
    sys.exit(main())
