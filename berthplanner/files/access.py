"""Gives a new file the owner, group and permissions of the one that it replaces, as far as this user may."""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

_OWNER, _GROUP, _ACCESS_LIST = 1, 2, 4  # the parts of a Windows security descriptor


def copy_access(source: Path, target: Path) -> None:
    if sys.platform == "win32":
        _copy_descriptor(source, target)
    else:
        was = source.stat()
        for owner, group in ((-1, was.st_gid), (was.st_uid, -1)):  # only root may give a file away
            with suppress(OSError):
                os.chown(target, owner, group)
        with suppress(OSError):  # some network drives have no modes
            shutil.copymode(source, target)
    if sys.platform == "linux":
        with suppress(OSError):
            access_list = "system.posix_acl_access"
            os.setxattr(target, access_list, os.getxattr(source, access_list))


def _copy_descriptor(source: Path, target: Path) -> None:
    if sys.platform == "win32":
        import ctypes

        security, size = ctypes.windll.advapi32, ctypes.c_ulong()
        descriptor = ctypes.create_string_buffer(2**16)  # the largest that there is
        for part in (_GROUP, _ACCESS_LIST, _OWNER):  # one by one, as each may be refused
            if security.GetFileSecurityW(str(source), part, descriptor, len(descriptor), ctypes.byref(size)):
                security.SetFileSecurityW(str(target), part, descriptor)
