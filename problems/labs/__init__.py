"""One folder a lab: its module, its rig drawing, and its texts in each language."""
