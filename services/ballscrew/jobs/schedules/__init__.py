"""Re-ratings that run by the calendar, or when the active editions change."""
