from selector.wizard.models import Selection

__all__ = ["Selection"]
