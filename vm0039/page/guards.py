"""Lets in only the browser that was given the start address, and only from the page's own address."""

import hmac

from flask import Flask, Response, abort, request

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self' 'unsafe-inline'; script-src 'self'; "
    "img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_REFUSAL = "This page answers only at the address that `vm0039 serve` printed. Copy the whole address from that window."


def guard(app: Flask, token: str) -> None:
    """Check every request's Host, Origin and token."""

    def is_token(given: str | None) -> bool:
        return hmac.compare_digest((given or "").encode(errors="replace"), token.encode())

    def cookie_name() -> str:
        # A browser shares cookies among ports, and two pages may be running.
        return f"vm0039-{app.config['PORT']}"

    @app.before_request
    def admit() -> None:
        host, origin = _with_port(request.headers.get("Host", "")), request.headers.get("Origin")
        is_own_host = host in (f"127.0.0.1:{app.config['PORT']}", f"localhost:{app.config['PORT']}")
        is_own_origin = origin is None or _with_port(origin) == f"http://{host}"
        # Another program's page on this computer counts as the same site, and would be sent the cookie.
        is_own_page = request.headers.get("Sec-Fetch-Site") in (None, "none", "same-origin")
        has_cookie = is_own_page and is_token(request.cookies.get(cookie_name()))
        has_token = has_cookie or is_token(request.args.get("token"))
        if not (is_own_host and is_own_origin and has_token):
            abort(Response(_REFUSAL, 403, mimetype="text/plain"))

    @app.after_request
    def protect(response: Response) -> Response:
        if response.status_code != 403 and is_token(request.args.get("token")):
            response.set_cookie(cookie_name(), token, httponly=True, samesite="Strict")
        response.headers.update(_HEADERS)
        if (response.mimetype or "").startswith("image/"):  # drawn from a file that someone sent
            response.headers["Content-Security-Policy"] += "; sandbox"
        return response


def _with_port(address: str) -> str:
    """Browsers leave port 80 out of Host and Origin."""
    if address.rpartition(":")[2].isdecimal():
        return address.lower()
    return f"{address.lower()}:80"
