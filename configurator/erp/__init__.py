"""Part masters: tables in and out, enrichment and import files."""
