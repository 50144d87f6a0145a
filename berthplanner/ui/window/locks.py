"""Marks a file as open, for other instances to see. A dead process's mark counts for nothing."""

from pathlib import Path

from PySide6.QtCore import QLockFile

from berthplanner.files.project_file import lock_path


class Lock:
    def __init__(self, path: Path) -> None:
        self.path = lock_path(path)
        self._file = QLockFile(str(self.path))
        self._file.setStaleLockTime(0)

    def claim(self) -> bool:
        """False only if another instance holds it: a folder that takes no lock is no obstacle."""
        if self._file.isLocked() or self._file.tryLock(0):
            return True
        return self._file.error() != QLockFile.LockError.LockFailedError

    def release(self) -> None:
        self._file.unlock()
