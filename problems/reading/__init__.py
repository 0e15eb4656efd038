"""What people type and save: numbers, units, words."""
