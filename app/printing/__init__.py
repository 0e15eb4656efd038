"""PDFs: reports, a class on paper, grade sheets and sign-in slips. See docs/paper.md."""
