"""The mistakes that several topics diagnose. Reports count mistakes by id, so each id is defined only once."""
