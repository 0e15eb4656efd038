"""The individual defence: windows, clocks, pauses, and the instructor's decision."""
