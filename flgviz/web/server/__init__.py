"""What every panel's requests go through: guards, channels, jobs and caches."""
