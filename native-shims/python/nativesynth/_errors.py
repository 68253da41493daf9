"""What can go wrong, and how a status from the library becomes an exception."""


class InputError(ValueError):
    """A file, picture or option that cannot be used. The message names it and the cause."""


class MissingLibraryError(OSError):
    """A native library cannot be loaded. The message names it and the cure."""


class NativeSynthWarning(UserWarning):
    """Something that the user should know, such as depth that a file format could not hold."""


def for_status(status: int, message: str) -> Exception:
    kinds: dict[int, type[Exception]] = {1: InputError, 3: MemoryError, 4: OSError, 5: MissingLibraryError}
    return kinds.get(status, RuntimeError)(message)
