import signal

import pytest
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

from desk.domain.core.errors import Refused
from desk.ui.kit import paper
from forms.examples import example
from forms.render import render
from tests.support.signing import page_count


def test_a_file_that_cannot_be_written_whole_is_not_called_printed(qapp, tmp_path):
    import resource  # here, since Windows lacks it and still collects this file

    form, printer = render(example("securities-8")).pdf, QPrinter()
    printer.setOutputFileName(str(file := tmp_path / "form.pdf"))
    paper.print_pages(printer, form)
    assert page_count(file.read_bytes()) == page_count(form)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (file.stat().st_size // 2, limits[1]))
    try:
        with pytest.raises(Refused, match=r"form\.pdf could not be written whole"):
            paper.print_pages(printer, form)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


def test_no_page_range_is_offered(qapp, monkeypatch):
    offered = []
    monkeypatch.setattr(QPrintDialog, "exec", lambda dialog: offered.append(dialog.options()))
    assert paper.choose_printer(None) is None
    assert QPrintDialog.PrintDialogOption.PrintPageRange not in offered[0]
