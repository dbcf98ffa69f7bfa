"""Normalizes, parses, formats and finds codes. Knows no product."""
