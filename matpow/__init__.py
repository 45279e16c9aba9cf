"""The `matpow` command. The library is `matpow_core`."""

__version__ = "0.2.0"
