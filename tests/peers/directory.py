"""An LDAP server on loopback, which knows just enough to answer PostgreSQL's simple bind."""

import socketserver
import threading
import time

_SUCCESS, _INVALID_CREDENTIALS = 0, 49


class Directory(socketserver.ThreadingTCPServer):
    """`binds` holds each password that was offered. A refusal comes after `pause` seconds."""

    daemon_threads = True

    def __init__(self, password):
        super().__init__(("127.0.0.1", 0), _Bind)
        self.password, self.binds, self.pause = password, [], 0
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    @property
    def method(self):
        """As pg_hba.conf names it."""
        return f'ldap ldapserver=127.0.0.1 ldapport={self.server_address[1]} ldapprefix="cn="'

    def close(self):
        self.shutdown()
        self.server_close()


class _Bind(socketserver.BaseRequestHandler):
    def handle(self):
        (message,) = _contents(self.request.recv(4096))
        number, request = _contents(message)
        _version, _name, password = _contents(request)
        self.server.binds.append(password.decode())
        is_right = password.decode() == self.server.password
        time.sleep(0 if is_right else self.server.pause)
        code = _element(0x0A, bytes([_SUCCESS if is_right else _INVALID_CREDENTIALS]))
        response = _element(0x61, code + _element(0x04, b"") * 2)
        self.request.sendall(_element(0x30, _element(0x02, number) + response))


def _element(tag, content):
    return bytes([tag, len(content)]) + content


def _contents(data):
    """The content of each BER element in a row of them."""
    while data:
        start, length = 2, data[1]
        if length & 0x80:
            start += length & 0x7F
            length = int.from_bytes(data[2:start])
        yield data[start : start + length]
        data = data[start + length :]
