"""What a subject offers and a use may ask for. They meet nowhere else; `study.Study` is the way in."""
