"""A student's own variant of a lab, their table and their attempts; the catalogue and practice."""
