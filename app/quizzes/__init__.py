"""Self-check, admission quizzes, and a course's own view of the question bank."""
