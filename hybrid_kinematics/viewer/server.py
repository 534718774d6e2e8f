"""viser's server, which stays off the internet and off the terminal."""

from __future__ import annotations

import contextlib
import io

import viser

from hybrid_kinematics.viewer.address import check_address


class Server(viser.ViserServer):
    def __init__(self, host: str, port: int, label: str) -> None:
        check_address(host, port)
        with contextlib.redirect_stdout(io.StringIO()):
            super().__init__(host, port, label, verbose=False)
        self.gui.configure_theme(show_logo=False, show_share_button=False)
        self.gui.main_panel.dock_right()

    def request_share_url(self, verbose: bool = True) -> None:
        """viser would open a tunnel to a public relay, for any page that asks."""

    def stop(self) -> None:
        with contextlib.redirect_stdout(io.StringIO()):
            super().stop()
