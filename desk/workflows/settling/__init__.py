"""What follows a cut-off: results, contracts, cash, records and exports."""
