"""Which files of the wheels stay out of the package."""

from fnmatch import fnmatchcase

QT_TEST = ("PySide6/QtTest.pyd", "PySide6/Qt6Test.dll")
QT_MODULES = ("Core", "Gui", "Widgets", "PrintSupport")
_QT_KEPT = (
    *(f"Qt{module}.pyd" for module in QT_MODULES),
    *(f"Qt6{module}.dll" for module in (*QT_MODULES, "Svg")),  # the icon is an SVG
    "_*.py",
    "support/__init__.py",
    "support/deprecated.py",
    "pyside6.abi3.dll",
    "msvcp140*.dll",
    "vcruntime140*.dll",
    "plugins/platforms/qwindows.dll",
    "plugins/platforms/qoffscreen.dll",
    "plugins/iconengines/qsvgicon.dll",
    "plugins/imageformats/qsvg.dll",
    "plugins/imageformats/qjpeg.dll",
    "plugins/imageformats/qico.dll",
    "translations/qtbase_it.qm",
)
_UNUSED = (
    # For those who develop with a library
    *(f"*.{end}" for end in ("pyi", "pyx", "pxd", "pxi", "c", "cpp", "h", "lib", "pyc", "po")),
    "*/py.typed",
    "*/tests/*",
    "*/test/*",
    "*.data/scripts/*",
    "*.dist-info/RECORD",  # it would list what is left out
    "sqlalchemy/testing/*",
    "alembic/testing/*",
    "alembic/templates/*",
    "lxml/includes/*",
    # Parts that nothing here calls
    "stdnum/*/*",  # each country's numbers
    "stdnum/*.dat",
    "lxml/isoschematron/*",
    "lxml/objectify.*",
    "PIL/_avif.*",
    "PIL/_imagingtk.*",
    "shiboken6/vcamp140.dll",
    "shiboken6/vccorlib140.dll",
    "shiboken6/vcomp140.dll",
    "font_source_sans_pro/files/*.otf",
)


def is_shipped(name: str) -> bool:
    top, _, rest = name.partition("/")
    if top == "PySide6":
        return any(fnmatchcase(rest, pattern) for pattern in _QT_KEPT)
    return not name.endswith("/") and not any(fnmatchcase(name, pattern) for pattern in _UNUSED)
