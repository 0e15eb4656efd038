"""Numbers, formulas, plots and drawings as a reader sees them."""
