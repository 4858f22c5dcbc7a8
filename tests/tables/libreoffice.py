"""Has LibreOffice save tables. A macro does a whole batch in one process, and loads each once."""

import csv
import subprocess
from xml.sax.saxutils import escape

from tests.tables.writing import delimiter, write_xlsx

_FILTERS = {
    "xlsx": "Calc MS Excel 2007 XML",
    "xls": "MS Excel 97",
    "ods": "calc8",
    "html": "HTML (StarCalc)",
    "csv": "Text - txt - csv (StarCalc)",
}
_LOCALES = {"it": "it-IT", "en": "en-GB"}
_MACRO = """
Sub Main(jobs As String)
  Dim opening(1) As New com.sun.star.beans.PropertyValue
  Dim saving(1) As New com.sun.star.beans.PropertyValue
  On Error GoTo Finish
  opening(0).Name = "Hidden" : opening(0).Value = True
  opening(1).Name = "ReadOnly" : opening(1).Value = True
  saving(0).Name = "FilterName" : saving(1).Name = "FilterOptions"
  Open jobs For Input As #1
  Do While Not EOF(1)
    Line Input #1, job
    parts = Split(job, "|")
    book = StarDesktop.loadComponentFromURL(parts(0), "_blank", 0, opening())
    For i = 1 To UBound(parts) Step 3
      saving(0).Value = parts(i + 1) : saving(1).Value = parts(i + 2)
      book.storeToURL(parts(i), saving())
    Next
    book.close(True)
  Loop
Finish:
  StarDesktop.terminate()
End Sub
"""
_LIBRARY = 'xmlns:library="http://openoffice.org/2000/library"'
_SETTINGS = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/L10N">
<prop oor:name="ooSetupSystemLocale"><value>{locale}</value></prop></item>
<item oor:path="/org.openoffice.Setup/Office">
<prop oor:name="ooSetupInstCompleted"><value>true</value></prop></item>
<item oor:path="/org.openoffice.Office.Common/Save/Document">
<prop oor:name="GenerateThumbnail"><value>false</value></prop></item>
<item oor:path="/org.openoffice.Office.Common/History">
<prop oor:name="PickListSize"><value>0</value></prop></item>
</oor:items>"""


def save_with_libreoffice(wanted, folder):
    """Saves each case as `SEED.FORMAT` in its formats, and always as CSV, under its own locale."""
    for language, locale in _LOCALES.items():
        jobs = [
            _job(case, formats, folder) for case, formats in wanted if case.language == language
        ]
        if not jobs:
            continue
        listing, profile = folder / f"jobs-{language}.txt", folder / f"profile-{language}"
        listing.write_text("\n".join(jobs) + "\n", "ascii")
        _make_profile(profile, locale)
        macro = f'macro:///Standard.Batch.Main("{listing.as_uri()}")'
        subprocess.run(
            ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", macro],
            check=True,
            capture_output=True,
            timeout=300 + 10 * len(jobs),
        )
    for case, formats in wanted:
        for format in {*formats, "csv"}:
            if not (folder / f"{case.seed}.{format}").exists():
                raise RuntimeError(f"LibreOffice did not save table {case.seed} as {format}.")


def displayed_rows(case, folder):
    with (folder / f"{case.seed}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter(case.language)))


def _job(case, formats, folder):
    source = folder / f"{case.seed}-source.xlsx"
    write_xlsx(case, source)
    # 34 is the quotation mark, 76 is UTF-8, and the last "true" asks for cells as shown.
    options = {"csv": f"{ord(delimiter(case.language))},34,76,1,,0,false,true,true"}
    parts = [source.as_uri()]
    for format in sorted({*formats, "csv"}):
        target = folder / f"{case.seed}.{format}"
        parts += [target.as_uri(), _FILTERS[format], options.get(format, "")]
    return "|".join(parts)


def _make_profile(profile, locale):
    files = {
        "registrymodifications.xcu": _SETTINGS.format(locale=locale),
        "basic/script.xlc": f"<library:libraries {_LIBRARY}>"
        '<library:library library:name="Standard" library:link="false"/></library:libraries>',
        "basic/Standard/script.xlb": f'<library:library {_LIBRARY} library:name="Standard">'
        '<library:element library:name="Batch"/></library:library>',
        "basic/Standard/Batch.xba": '<script:module xmlns:script="http://openoffice.org/2000/script"'
        f' script:name="Batch" script:language="StarBasic">{escape(_MACRO)}</script:module>',
    }
    for name, text in files.items():
        path = profile / "user" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
