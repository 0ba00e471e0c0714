"""The web server's socket, which the supervisor holds from the first moment to the last."""

import errno
import http.client
import ipaddress
import socket

import psutil

from config.services.errors import ServiceError


class Listener:
    """A reserved port. It refuses connections until the web server listens on it."""

    def __init__(self, host: str, port: int) -> None:
        self._host = host.strip("[]")
        try:
            self.socket = _reserve(self._host, port)
        except (OSError, UnicodeError) as error:
            raise ServiceError(_explain(error, host, port)) from error
        bound_host, self._port = self.socket.getsockname()[:2]
        self._bound = ipaddress.ip_address(bound_host)

    @property
    def is_loopback(self) -> bool:
        return self._bound.is_loopback

    @property
    def url(self) -> str:
        host = self._local_address() if self._bound.is_unspecified else self._host
        return f"http://{_in_url(host)}:{self._port}"

    def host_names(self) -> list[str]:
        """What a browser may call this server in its Host header."""
        names = [self._host, str(self._bound)]
        if self._bound.is_unspecified:
            machine = socket.gethostname()
            names += [machine, f"{machine.partition('.')[0]}.local", *_interface_addresses()]
        return [_in_url(name) for name in names]

    def is_healthy(self) -> bool:
        # Not urllib, which would send this through the user's proxy.
        connection = http.client.HTTPConnection(self._local_address(), self._port, timeout=2)
        try:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == http.client.OK
        except (OSError, http.client.HTTPException):
            return False
        finally:
            connection.close()

    def close(self) -> None:
        self.socket.close()

    def _local_address(self) -> str:
        if not self._bound.is_unspecified:
            return str(self._bound)
        return "127.0.0.1" if self._bound.version == 4 else "::1"


def _reserve(host: str, port: int) -> socket.socket:
    candidates = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    family, kind, protocol, _, address = min(candidates, key=lambda found: found[0])  # IPv4 first
    reserved = socket.socket(family, kind, protocol)
    try:
        # Reuse lets a restart have the port at once. Left on, it would let a second server
        # bind the port too for as long as nobody listens.
        reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        reserved.bind(address)
        reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 0)
    except OSError:
        reserved.close()
        raise
    return reserved


def _explain(error: OSError | UnicodeError, host: str, port: int) -> str:
    if isinstance(error, socket.gaierror | UnicodeError) or error.errno == errno.EADDRNOTAVAIL:
        return f"Cannot listen on {host}: it is not a name or address of this machine."
    if error.errno == errno.EADDRINUSE:
        return (
            f"Port {port} on {host} is already in use. "
            "Stop the program that has it, or choose another port with --port."
        )
    if error.errno == errno.EACCES:
        return f"Only root may listen on port {port}. Choose one above 1023 with --port."
    return f"Cannot listen on port {port} of {host}: {error.strerror}."


def _interface_addresses() -> list[str]:
    return [
        entry.address.partition("%")[0]
        for entries in psutil.net_if_addrs().values()
        for entry in entries
        if entry.family in (socket.AF_INET, socket.AF_INET6)
    ]


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host
