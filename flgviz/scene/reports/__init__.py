"""Results as sentences and charts."""
