"""Self-check and defence questions: their kinds, the banks by topic, and those generated from the labs."""
