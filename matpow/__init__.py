"""The `matpow` command. The library is `matpow_core`."""
