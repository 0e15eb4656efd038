"""The entry point for any WSGI server: `wsgi:app`."""

from app.factory import create_server

app = create_server()
