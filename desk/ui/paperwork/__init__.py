"""The Forms screen: letters, their wording, signing and the archive."""
