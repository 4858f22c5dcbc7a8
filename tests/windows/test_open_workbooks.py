"""A workbook that Excel or OneDrive has open is read, and we never stop them from saving it."""

import _winapi
import ctypes
import errno
from contextlib import contextmanager

import openpyxl
import pytest

from desk.disk import open_shared, read_up_to
from desk.intake.meaning.workbook import workbook_bytes

DELETE = 0x10000
FILE_SHARE_READ = 1
SHARING_VIOLATION = 32


@contextmanager
def open_in_excel(path):
    """With the rights to write and to delete, and letting others only read."""
    access = _winapi.GENERIC_READ | _winapi.GENERIC_WRITE | DELETE
    handle = _winapi.CreateFile(str(path), access, FILE_SHARE_READ, 0, _winapi.OPEN_EXISTING, 0, 0)
    try:
        yield
    finally:
        _winapi.CloseHandle(handle)


def save_as_excel_does(path, content):
    """It writes a new file, moves the old one aside, gives the new one its name, and tidies up."""
    new, old = path.with_name("4F2A1000"), path.with_name("9C1B77E2.tmp")
    new.write_bytes(content)
    path.rename(old)
    new.rename(path)
    old.unlink()


@pytest.fixture
def workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Price", "Amount"])
    book.active.append([99.5, 5_000_000])
    book.save(path := tmp_path / "Città € bids.xlsx")
    return path


def test_a_workbook_that_refuses_a_plain_open_is_read(workbook):
    saved = workbook.read_bytes()
    with open_in_excel(workbook):
        with pytest.raises(PermissionError):
            workbook.read_bytes()
        assert workbook_bytes(workbook) == saved


def test_a_workbook_is_replaced_while_we_read_it_and_we_see_the_old_one_whole(workbook):
    saved = workbook.read_bytes()
    with workbook.open("rb"), pytest.raises(PermissionError) as refusal:
        save_as_excel_does(workbook, b"later")
    assert refusal.value.winerror == SHARING_VIOLATION
    with open_shared(workbook) as file:
        save_as_excel_does(workbook, b"later")
        assert file.read() == saved
    assert list(workbook.parent.iterdir()) == [workbook]
    assert workbook_bytes(workbook) == b"later"


def test_windows_own_replacement_of_a_file_succeeds_while_we_read_it(workbook):
    def replace():
        (new := workbook.with_name("new.tmp")).write_bytes(b"later")
        names = (str(workbook), str(new), str(workbook.with_name("old.tmp")))
        return ctypes.windll.kernel32.ReplaceFileW(*names, 0, None, None)

    with workbook.open("rb"):
        assert not replace()
    with open_shared(workbook):
        assert replace()
    assert workbook_bytes(workbook) == b"later"


def test_excel_opens_a_workbook_while_we_read_it(workbook):
    with workbook.open("rb"), pytest.raises(PermissionError), open_in_excel(workbook):
        pass
    with open_shared(workbook) as file, open_in_excel(workbook):
        assert file.read(2) == b"PK"


def test_bytes_are_not_taken_for_text(tmp_path):
    (path := tmp_path / "bids.csv").write_bytes(b"a\r\nb\x1ac")
    assert read_up_to(path, 99) == b"a\r\nb\x1ac"


def test_a_missing_file_is_named_as_a_plain_open_names_it(tmp_path):
    path = tmp_path / "gone.xlsx"
    with pytest.raises(FileNotFoundError) as plain:
        path.open("rb")
    with pytest.raises(FileNotFoundError) as shared:
        open_shared(path)
    assert (shared.value.errno, str(shared.value)) == (errno.ENOENT, str(plain.value))
