"""What one panel of a figure shows, as marks that are measured in points."""
