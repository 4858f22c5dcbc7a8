"""The words that every job uses: auctions, bids, money, time, errors and language."""
