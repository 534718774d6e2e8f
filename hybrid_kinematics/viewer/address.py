"""Where the page is served. Only the standard library is imported here."""

import errno
import ipaddress
import socket

from hybrid_kinematics.errors import InputError

HOST, PORT = "127.0.0.1", 8080


def check_address(host: str, port: int) -> None:
    """Raise if nothing can be served there: viser would wait for ever."""
    if not 0 <= port <= 65535:
        raise InputError(f"a port lies between 0 and 65535, not at {port}")
    try:
        family = socket.AF_INET6 if _address(host).version == 6 else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        if error.errno != errno.EADDRINUSE or port == 65535:
            raise InputError(f"cannot serve on {host}, port {port}: {error.strerror}") from None


def invitation(host: str, port: int) -> str:
    address = _address(host)
    name = "localhost" if address.is_unspecified else f"[{host}]" if ":" in host else host
    text = f"Open http://{name}:{port} in a browser."
    if not address.is_loopback:
        text += " There is no password: whoever reaches this computer can open it too."
    return text


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
    try:
        return ipaddress.ip_address(HOST if host == "localhost" else host)
    except ValueError:
        raise InputError(
            f"the host {host!r} is not an IP address; give one of this computer's, "
            "or 0.0.0.0 for all of them"
        ) from None
