"""From trees back to sentences: realisation of unordered trees, and rewriting of a writer's own text."""
