"""What the model raises."""


class SettingError(ValueError):
    """A value was refused for the setting `name`, because of `cause`."""

    def __init__(self, name: str, cause: str):
        super().__init__(name, cause)
        self.name = name
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.name}: {self.cause}"
