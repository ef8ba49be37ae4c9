"""What the pictures and the report show, solved before anything is drawn."""
