"""The Hydrolab web application. `app.factory.create_app` builds it."""
