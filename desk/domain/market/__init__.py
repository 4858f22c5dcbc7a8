"""The results that the Bank publishes, and our part in them."""
