"""The folder that holds all of an installation's state, and what lies where in it."""

import os
import pwd
import secrets
import tempfile
from dataclasses import dataclass
from pathlib import Path

from config.services.errors import ServiceError

DATA_VARIABLE = "TOPEVENT_DATA"


@dataclass(frozen=True)
class DataFolder:
    path: Path

    @classmethod
    def current(cls) -> "DataFolder":
        """The folder named by TOPEVENT_DATA, else the user's default. It need not exist."""
        data_home = Path(os.environ.get("XDG_DATA_HOME") or "~/.local/share")
        chosen = Path(os.environ.get(DATA_VARIABLE) or data_home / "topevent")
        return cls(chosen.expanduser().resolve())

    @classmethod
    def select(cls, path: Path | None) -> "DataFolder":
        """Make `path`, if given, the current folder of this process and of its children."""
        if path is not None:
            os.environ[DATA_VARIABLE] = str(path)
        folder = cls.current()
        os.environ[DATA_VARIABLE] = str(folder.path)
        return folder

    @property
    def postgres(self) -> Path:
        return self.path / "postgres"

    @property
    def valkey(self) -> Path:
        return self.path / "valkey"

    @property
    def logs(self) -> Path:
        return self.path / "logs"

    @property
    def locks(self) -> Path:
        return self.path / "locks"

    def create(self) -> None:
        """Make what is missing. A folder that already exists keeps its rights."""
        try:
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._refuse_other_users_folder()
            for private in (self.locks, self.logs, self.valkey):
                private.mkdir(mode=0o700, exist_ok=True)
        except OSError as error:
            reason = "it is a file" if isinstance(error, FileExistsError) else error.strerror
            raise ServiceError(
                f"Cannot use {self.path} as the data folder: {reason}. "
                f"Choose another with --data or {DATA_VARIABLE}."
            ) from error

    def secret_key(self) -> str:
        """The folder's key, generated on first use."""
        key_file = self.path / "secret-key"
        if not key_file.exists():
            self.create()
            # Linking a finished file lets processes that start together agree on one key.
            with tempfile.NamedTemporaryFile("w", dir=self.locks) as draft:
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                os.fsync(draft.fileno())
                try:
                    key_file.hardlink_to(draft.name)
                except FileExistsError:
                    return key_file.read_text().strip()
        return key_file.read_text().strip()

    def _refuse_other_users_folder(self) -> None:
        # Root could go on, but would leave files behind that lock the real user out.
        if not self.locks.exists() or (user_id := self.locks.stat().st_uid) == os.geteuid():
            return
        try:
            name = pwd.getpwuid(user_id).pw_name
        except KeyError:
            name = str(user_id)
        raise ServiceError(
            f"The data folder {self.path} belongs to the user {name}. Run Topevent as that user."
        )
