"""Clients who weigh distance against load."""
