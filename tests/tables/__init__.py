"""Generated tables of bids and orders whose meaning is known, with LibreOffice as a judge."""
