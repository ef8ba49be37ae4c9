"""The working surfaces of a drawn ring: its bore, and the raceways of each type of bearing."""
