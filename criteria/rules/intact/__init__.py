"""The intact criteria: one module a rule set."""
