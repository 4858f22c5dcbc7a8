"""What the journal asks of a database, and how a SQLAlchemy engine gives it.

SQLAlchemy is slow to import. So the everyday statements are plain SQL that both databases
understand, and a desk on SQLite loads it only to migrate, back up or restore.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import sqlalchemy as sa

Row = Sequence[Any]
_BATCH = 200


class Transaction(ABC):
    """Each `?` in a statement takes the next value. After `IN`, that is a collection."""

    is_shared = False
    _mark = "?"  # as the driver writes it

    @abstractmethod
    def begin(self) -> None: ...

    @abstractmethod
    def commit(self) -> None: ...

    @abstractmethod
    def close(self) -> None:
        """What was not committed is rolled back."""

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
        """None if there is no row."""
        return next(iter(self.column(query, *values)), None)

    def stream(self, query: str) -> Iterable[Row]:
        """For more rows than fit in memory."""
        return self._execute(query, ())

    def insert(self, table: str, *rows: Mapping[str, object]) -> None:
        if rows:
            names, marks = ", ".join(rows[0]), ", ".join(self._mark for _ in rows[0])
            values = [tuple(row[name] for name in rows[0]) for row in rows]
            self._execute_many(f"INSERT INTO {table} ({names}) VALUES ({marks})", values)

    def has_table(self, name: str) -> bool:
        if self.is_shared:
            return self.value("SELECT to_regclass(?)", name) is not None
        return bool(self.rows("SELECT 1 FROM sqlite_master WHERE name = ?", name))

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

    @property
    @abstractmethod
    def address(self) -> str: ...

    @abstractmethod
    def connect(self, **options: bool) -> Transaction:
        """One that is yet to begin. It can be `writing`, and `migrating`."""

    @abstractmethod
    def with_engine(self) -> "EngineDatabase":
        """The same database, for work on whole tables."""

    @abstractmethod
    def close(self) -> None:
        """It waits for no answer, and the database can be used again."""


class EngineTransaction(Transaction):
    def __init__(self, connection: "sa.Connection") -> None:
        self.connection = connection
        self.is_shared = connection.dialect.name != "sqlite"
        self._mark = "%s" if self.is_shared else "?"

    def begin(self) -> None:
        self.connection.begin()

    def commit(self) -> None:
        self.connection.commit()

    def close(self) -> None:
        self.connection.close()

    def stream(self, query: str) -> Iterable[Row]:
        return self.connection.exec_driver_sql(query, execution_options={"yield_per": _BATCH})

    def _execute(self, statement: str, values: tuple[object, ...]) -> Iterable[Row]:
        return self.connection.exec_driver_sql(statement, values)

    def _execute_many(self, statement: str, rows: list[tuple[object, ...]]) -> None:
        self.connection.exec_driver_sql(statement, rows)


class EngineDatabase(Database):
    def __init__(self, engine: "sa.Engine") -> None:
        from sqlalchemy.exc import SQLAlchemyError

        self.engine = engine
        self.is_shared = engine.dialect.name != "sqlite"
        self.failure = SQLAlchemyError

    @property
    def address(self) -> str:
        return str(self.engine.url)

    def connect(self, **options: bool) -> EngineTransaction:
        return EngineTransaction(self.engine.connect().execution_options(**options))

    def with_engine(self) -> "EngineDatabase":
        return self

    def close(self) -> None:
        self.engine.dispose()


def as_transaction(connection: "Transaction | sa.Connection") -> Transaction:
    return connection if isinstance(connection, Transaction) else EngineTransaction(connection)
