"""Sentences, numbers and dates as each reader reads them."""
