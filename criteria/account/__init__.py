"""The account of a check: what was due and what became of it, what was taken on trust, and what a credit would change."""
