"""From files and in-memory objects to a Network. docs/input.md states every rule."""
