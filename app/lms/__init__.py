"""Living inside Moodle, or another LTI 1.3 platform. See docs/moodle.md."""
