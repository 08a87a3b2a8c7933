"""Who changed what, when, from what to what. Triggers write it, so no write can go unseen."""
