"""What a designation such as 6208-2RS1/C3 says about a bearing."""

from .other_types import refuse_other_type
from .parts import roller_type_of
from .reading import Designation, read_designation

__all__ = ["Designation", "read_designation", "refuse_other_type", "roller_type_of"]
