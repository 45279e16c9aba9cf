"""This machine's address on the local network, read from its interfaces. Nothing is sent, so it works offline."""

import re
import socket
from ipaddress import ip_address

import psutil

VIRTUAL = re.compile(r"(?i)docker|br-|bridge|veth|vir|vm|vbox|u?tun|tap|wg|tailscale|zt|lx[cd]|.*vpn")


def addresses() -> list[str]:
    """Lists the addresses that a phone might reach. Virtual networks, by their names or our being .1, go last."""
    running = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        (bool(VIRTUAL.match(name)), entry.address.endswith(".1"), entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in running and entry.family == socket.AF_INET
    ]
    return [address for _, _, address in sorted(found) if _is_reachable(address)]


def _is_reachable(address: str) -> bool:
    return not (ip_address(address).is_loopback or ip_address(address).is_link_local)
