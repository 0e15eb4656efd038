"""The sample course. Its accounts can sign in only to the demo server."""

PASSWORD = "hydrolab-demo"
SIGN_INS = [(login, PASSWORD) for login in ("student", "instructor", "admin")]
