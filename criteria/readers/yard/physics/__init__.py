"""What a column is, from its figures. Headings only propose."""
