"""The search for the game that makes a goal largest."""
