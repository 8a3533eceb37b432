"""A PDF as lines of cells, each with its page and its box."""
