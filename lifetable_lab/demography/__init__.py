"""Life tables, growth, matrices, stage mortality and age structure. Import from the modules."""
