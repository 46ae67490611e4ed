"""Anchor strength and limits to ACI 318. Docstrings cite the clauses of ACI 318-14."""
