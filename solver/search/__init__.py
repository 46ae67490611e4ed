"""The exact search over the designs of one connection."""
