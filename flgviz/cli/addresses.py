"""The addresses at which others in the room reach this machine. Nothing is sent to find them."""

import socket
import struct
import sys
from contextlib import suppress
from ipaddress import ip_address

_SIOCGIFADDR = 0x8915
_VIRTUAL = ("docker", "br-", "veth", "virbr")


def own_addresses() -> list[str]:
    """IPv4 only, since people have to type them."""
    found = dict.fromkeys(map(ip_address, _of_interfaces() or _of_own_name()))
    return [str(address) for address in found if not (address.is_loopback or address.is_link_local)]


def _of_interfaces() -> list[str]:
    """On Linux, where the machine's name often stands for loopback."""
    found = []
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError), socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
            for name in (name for _, name in socket.if_nameindex() if not name.startswith(_VIRTUAL)):
                with suppress(OSError):  # It has no address.
                    entry = fcntl.ioctl(handle, _SIOCGIFADDR, struct.pack("256s", name.encode()))
                    found.append(socket.inet_ntoa(entry[20:24]))
    return found


def _of_own_name() -> list[str]:
    try:
        return socket.gethostbyname_ex(socket.gethostname())[2]
    except (OSError, UnicodeError):
        return []
