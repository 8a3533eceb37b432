"""What the pages and the API share in answering a request."""
