"""Runs uvicorn on the socket whose descriptor is the only argument.

uvicorn's own --fd takes every socket for a unix one, which leaves Nagle's delay switched on.
"""

import socket
import sys

import uvicorn

# Live feeds never end by themselves, so a shutdown cannot wait for all connections.
_SHUTDOWN_SECONDS = 2


def main() -> None:
    listener = socket.socket(fileno=int(sys.argv[1]))
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    configuration = uvicorn.Config(
        "config.asgi:application",
        lifespan="off",
        access_log=False,
        server_header=False,
        timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
    )
    uvicorn.Server(configuration).run(sockets=[listener])


if __name__ == "__main__":
    main()
