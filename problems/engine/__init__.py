"""What a lab is: formulas, variants, marking, diagnosis."""
