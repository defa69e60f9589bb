"""The text of figures. `fonts` chooses and measures typefaces, and `names` spells what users wrote."""
