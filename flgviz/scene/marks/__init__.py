"""What a scene is made of, and how each mark looks."""
