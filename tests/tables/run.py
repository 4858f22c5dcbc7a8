"""Generates, saves and judges a batch of tables."""

from pathlib import Path
from tempfile import TemporaryDirectory

from tests.tables.generate import generate
from tests.tables.judge import compare_cells, judge
from tests.tables.libreoffice import displayed_rows, save_with_libreoffice
from tests.tables.model import FORMATS
from tests.tables.writing import write_csv, write_xlsx

_WRITERS = {"xlsx": write_xlsx, "csv": write_csv}


def formats_of(seed, *, all_formats=False):
    if all_formats or seed % 10 == 0:
        return FORMATS
    # Plain rotation would give every tenth table's turn to the same format.
    return (FORMATS[(seed + seed // 10) % len(FORMATS)],)


def judge_quickly(cases, folder):
    verdicts = []
    for case in cases:
        for format, write in _WRITERS.items():
            path = folder / f"{case.seed}.{format}"
            write(case, path)
            verdicts.append(judge(case, format, path))
    return verdicts


def judge_fully(cases, folder, *, all_formats=False):
    wanted = [(case, formats_of(case.seed, all_formats=all_formats)) for case in cases]
    save_with_libreoffice(wanted, folder)
    verdicts = []
    for case, formats in wanted:
        displayed = displayed_rows(case, folder)
        for format in formats:
            path = folder / f"{case.seed}.{format}"
            count, differences = compare_cells(case, format, path, displayed)
            verdict = judge(case, format, path)
            verdicts.append(verdict._replace(cells_compared=count, cell_differences=differences))
    return verdicts


def judge_batch(seeds, *, quick, held_back, all_formats):
    cases = [generate(seed, held_back=held_back) for seed in seeds]
    with TemporaryDirectory(prefix="tables-") as folder:
        if quick:
            return judge_quickly(cases, Path(folder))
        return judge_fully(cases, Path(folder), all_formats=all_formats)
