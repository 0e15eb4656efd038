"""What every feature stands on: settings, database, languages, forms, error pages."""
