"""What a yard states."""
