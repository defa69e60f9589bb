"""The mathematics. It knows no files, colours or pages."""
