"""The robot in a browser. Only `page`, `panel`, `scene` and `server` import viser."""
