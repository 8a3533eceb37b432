"""What a rule is, and which are due. `intact`, `damage` and `waves` hold one module a rule set."""
