"""The MSI: installer.wxs, filled with the program's files."""

import subprocess
import uuid
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from product import HERE, VERSION

_WIX = "http://schemas.microsoft.com/wix/2006/wi"


def build(folder: Path, icon: Path, msi: Path) -> None:
    ElementTree.register_namespace("", _WIX)
    tree = ElementTree.parse(HERE / "installer.wxs")
    [top] = tree.findall(".//*[@Id='INSTALLDIR']")
    [feature] = tree.findall(".//{*}Feature")
    [upgrade] = tree.findall(".//{*}Upgrade")
    family = uuid.UUID(upgrade.attrib["Id"])

    def identity(path: Path) -> uuid.UUID:
        return uuid.uuid5(family, path.relative_to(folder).as_posix())

    def add(directory: Element, path: Path) -> None:
        """One component for each folder: thousands are slow to install, and none is patched."""
        entries = sorted(path.iterdir())
        if files := [entry for entry in entries if entry.is_file()]:
            key, guid = f"c{identity(path).hex}", str(identity(path)).upper()
            component = SubElement(directory, "Component", Id=key, Guid=guid, Win64="yes")
            SubElement(feature, "ComponentRef", Id=key)
            for file in files:
                key, origin = f"f{identity(file).hex}", str(file.relative_to(icon.parent))
                SubElement(component, "File", Id=key, Name=file.name, Source=origin)
            component[0].set("KeyPath", "yes")
        for inner in filter(Path.is_dir, entries):
            key = f"d{identity(inner).hex}"
            add(SubElement(directory, "Directory", Id=key, Name=inner.name), inner)

    add(top, folder)
    source = icon.with_name("installer.wxs")
    tree.write(source, "utf-8")
    defines = ["-D", f"Version={VERSION}", "-D", f"Icon={icon.name}"]
    command = ["wixl", "-a", "x64", *defines, "-o", str(msi), source.name]
    subprocess.run(command, cwd=source.parent, check=True)
