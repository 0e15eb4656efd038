"""Grades: one calculation for every page and export, overrides, regrading and insight."""
