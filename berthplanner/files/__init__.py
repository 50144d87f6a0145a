"""Project files, importers and exporters."""
