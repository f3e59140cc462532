"""Joining the components' layouts by a walk over the component tree."""
