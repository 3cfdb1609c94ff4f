"""The mistakes that several exercises diagnose. One error has one id and one definition: reports count by id."""
