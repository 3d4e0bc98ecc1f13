"""Makes a zeep client from the WSDL at an address, and runs a scenario's Python with it."""

import datetime
import decimal
import sys

import zeep

address, code = sys.argv[1:]


class OneHost(zeep.Transport):
    """A WSDL that needs anything from elsewhere is an error, and not a download."""

    def load(self, url):
        if not url.startswith(f"{address}?"):
            raise ValueError(f"The WSDL refers to {url}.")
        return super().load(url)


transport = OneHost()
transport.session.trust_env = False
client = zeep.Client(f"{address}?wsdl", transport=transport)
sys.stdout.reconfigure(encoding="utf-8")
exec(code, {"client": client, "zeep": zeep, "datetime": datetime, "Decimal": decimal.Decimal})
