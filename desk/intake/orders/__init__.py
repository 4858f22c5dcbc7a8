"""Reading orders from a file, the clipboard or typed cells, by the same steps as bids."""

from desk.intake.meaning.orders import (
    MarkedOrders,
    OrderReading,
    read_order_cells,
    read_order_file,
    read_order_text,
)

__all__ = ["MarkedOrders", "OrderReading", "read_order_cells", "read_order_file", "read_order_text"]
