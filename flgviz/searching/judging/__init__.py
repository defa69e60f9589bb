"""The exact value of a goal, for many small games at once. In every array, the last axis runs over the games."""
