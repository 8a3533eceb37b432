"""What comes back from a check."""
