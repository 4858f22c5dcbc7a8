"""A rehearsal Bank that follows the published Agreements. It is not Banca d'Italia."""
