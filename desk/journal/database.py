"""What the journal asks of a database, in plain SQL that SQLite and PostgreSQL both understand."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias
from urllib.parse import SplitResult, urlsplit

Row = Sequence[Any]
# SQLAlchemy's, which a program written against a release may bring or ask for.
Engine: TypeAlias = Any
EngineConnection: TypeAlias = Any


def split_url(url: str) -> tuple[SplitResult, list[SplitResult]]:
    """A database's URL, and each server that it lists.

    Newer Pythons refuse an IPv6 address in a list, so its brackets are escaped until it is alone.
    """
    parts = urlsplit(url.replace("[", "%5B").replace("]", "%5D"))
    servers = parts.netloc.rpartition("@")[2].replace("%5B", "[").replace("%5D", "]")
    return parts, [urlsplit(f"//{server}") for server in servers.split(",")]


class Transaction(ABC):
    """One transaction. Each `?` in a statement takes the next value, which after `IN` is a list."""

    is_shared = False
    schema = ""  # the journal's own, on PostgreSQL
    _mark = "?"  # as the driver writes it

    @abstractmethod
    def begin(self) -> None: ...

    @abstractmethod
    def commit(self) -> None: ...

    @abstractmethod
    def close(self) -> None:
        """Ends the transaction, and rolls back whatever was not committed."""

    @abstractmethod
    def _execute(self, statement: str, values: tuple[object, ...]) -> Iterable[Row]: ...

    @abstractmethod
    def _execute_many(self, statement: str, rows: list[tuple[object, ...]]) -> None: ...

    def run(self, statement: str, *values: object) -> None:
        self._execute(*self._bound(statement, values))

    def rows(self, query: str, *values: object) -> list[Row]:
        return list(self._execute(*self._bound(query, values)))

    def column(self, query: str, *values: object) -> list[Any]:
        return [row[0] for row in self.rows(query, *values)]

    def value(self, query: str, *values: object) -> Any:
        """The first value of the first row, or None if there is no row."""
        return next(iter(self.column(query, *values)), None)

    def stream(self, query: str) -> Iterable[Row]:
        """The query's rows one at a time, for when they would not all fit in memory."""
        return self._execute(query, ())

    def insert(self, table: str, *rows: Mapping[str, object]) -> None:
        if rows:
            names, marks = ", ".join(rows[0]), ", ".join(self._mark for _ in rows[0])
            values = [tuple(row[name] for name in rows[0]) for row in rows]
            self._execute_many(f"INSERT INTO {table} ({names}) VALUES ({marks})", values)

    def has_table(self, name: str) -> bool:
        return bool(self.existing([name]))

    def existing(self, names: Sequence[str]) -> list[str]:
        """The named tables and indexes that exist, in the order given."""
        if self.is_shared:
            found = self.rows(f"SELECT {', '.join('to_regclass(?)' for _ in names)}", *names)[0]
            return [name for name, there in zip(names, found, strict=True) if there]
        present = self.column("SELECT name FROM sqlite_master")
        return [name for name in names if name in present]

    def _bound(self, statement: str, values: Sequence[object]) -> tuple[str, tuple[object, ...]]:
        text, *pieces = statement.split("?")
        flat: list[object] = []
        for value, piece in zip(values, pieces, strict=True):
            if isinstance(value, Collection) and not isinstance(value, str | bytes):
                text += f"({', '.join(self._mark for _ in value) or 'NULL'}){piece}"
                flat += value
            else:
                text += self._mark + piece
                flat.append(value)
        return text, tuple(flat)


class Database(ABC):
    is_shared: bool
    failure: type[Exception]  # what its transactions raise
    name = ""  # of a PostgreSQL database, as in its URL
    _with_engine: "Database | None" = None

    @property
    @abstractmethod
    def address(self) -> str: ...

    @property
    def generation(self) -> int:
        """A number that rises whenever the database's file may have been replaced."""
        return 0

    @abstractmethod
    def connect(self, **options: bool) -> Transaction:
        """A transaction that has yet to begin. The options are `writing` and `migrating`."""

    @contextmanager
    def transaction(self, **options: bool) -> Iterator[Transaction]:
        """A transaction that commits unless the block raises.

        It makes one try, and raises the driver's own errors.
        """
        with closing(self.connect(**options)) as transaction:
            transaction.begin()
            yield transaction
            transaction.commit()

    def checkpoint(self) -> None:  # noqa: B027
        """Does the housekeeping that commits put off. A server does its own."""

    def set_aside(self, folder: Path, unless: Callable[[], bool]) -> bool:
        """Moves the database's files, if it has any, to a new folder. Says whether it did.

        Nobody can write between the question `unless` and the move.
        """
        return False

    @abstractmethod
    def close(self) -> None:
        """Closes the connections without waiting for the server. The database can be used again."""

    def with_engine(self) -> Any:
        """The same database through SQLAlchemy, for programs written against a release."""
        self._with_engine = self._with_engine or retired().EngineDatabase(self._new_engine())
        return self._with_engine

    def _new_engine(self) -> Engine:
        raise NotImplementedError

    def _close_engine(self) -> None:
        if self._with_engine:
            self._with_engine.close()


def as_transaction(connection: Transaction | EngineConnection) -> Transaction:
    if isinstance(connection, Transaction):
        return connection
    wrapped: Transaction = retired().EngineTransaction(connection)
    return wrapped


def retired() -> Any:
    """Loads `desk.retired.engines`, for a released name that deals in SQLAlchemy's objects."""
    return import_module("desk.retired.engines")


if not TYPE_CHECKING:  # mypy would take any name for one of this module's

    def __getattr__(name: str) -> Any:
        if name in ("EngineDatabase", "EngineTransaction"):
            return getattr(retired(), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
