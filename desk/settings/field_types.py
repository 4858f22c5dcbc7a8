"""What the sections of the settings are made of."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

ABI = r"^[0-9]{5}$"
ADDRESS = r"^([^@\s]+@[^@\s]+)?$"
FAX_GATEWAY = r"^([^@\s]*\{number\}[^@\s]*@[^@\s]+)?$"

Abi = Annotated[str, Field(pattern=ABI)]
Line = Annotated[str, Field(max_length=200, pattern=r"^[^\x00-\x1f]*$")]
Name = Annotated[Line, Field(min_length=1)]
Address = Annotated[Line, Field(pattern=ADDRESS)]
Positive = Annotated[int, Field(gt=0, lt=10**13, strict=True)]


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
