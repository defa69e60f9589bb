"""Features that meet: with each other, with an impatient user, and with answers that come late."""
