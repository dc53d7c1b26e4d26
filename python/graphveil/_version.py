"""The version of a build from source. The wheel of a release has its own in this file."""

__version__ = "0.1.0.dev0"
