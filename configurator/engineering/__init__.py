"""Loads, life, selection, fits, deflection and friction."""
