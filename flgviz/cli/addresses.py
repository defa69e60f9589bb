"""The addresses at which others in the room reach this machine. Nothing is sent to find them."""

import socket
import struct
import sys
from contextlib import suppress
from ipaddress import ip_address

_SIOCGIFADDR = 0x8915
"""Linux's request for the address of an interface."""
_ADDRESS_BYTES = slice(20, 24)
"""Where the answer has it: after the 16 bytes of the name, and 4 for the family and the port."""
_VIRTUAL = ("docker", "br-", "veth", "virbr")


def own_addresses() -> list[str]:
    """Return this machine's addresses in IPv4 alone, since people have to type them."""
    found = dict.fromkeys(map(ip_address, _of_interfaces() or _of_own_name()))
    return [str(address) for address in found if not (address.is_loopback or address.is_link_local)]


def _of_interfaces() -> list[str]:
    """Ask each network interface on Linux, where the machine's name often stands for loopback. Elsewhere, find none."""
    found = []
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError), socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
            for _, name in socket.if_nameindex():
                if name.startswith(_VIRTUAL):
                    continue
                with suppress(OSError):  # It has no address.
                    entry = fcntl.ioctl(handle, _SIOCGIFADDR, struct.pack("256s", name.encode()))
                    found.append(socket.inet_ntoa(entry[_ADDRESS_BYTES]))
    return found


def _of_own_name() -> list[str]:
    try:
        return socket.gethostbyname_ex(socket.gethostname())[2]
    except (OSError, UnicodeError):
        return []
