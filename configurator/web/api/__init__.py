"""The routes under /api/v1. They are public, and keep the field names of ``--json``."""
