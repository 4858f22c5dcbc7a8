"""Orders from a file, the clipboard or typed cells, seen as bids are."""

from desk.intake.meaning.orders import (
    MarkedOrders,
    OrderReading,
    read_order_cells,
    read_order_file,
    read_order_text,
)

__all__ = ["MarkedOrders", "OrderReading", "read_order_cells", "read_order_file", "read_order_text"]
