"""Every way in and out of Anchorpick."""
