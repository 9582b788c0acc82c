"""One technique a file. No engine imports another."""
