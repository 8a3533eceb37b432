"""What the database itself is asked to do: refuse changes to records, and hold still while it is read."""
