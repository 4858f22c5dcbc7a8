"""An invented Agreement, laid out as the real ones are. Only titles and labels are theirs."""

import io

from reportlab.pdfgen.canvas import Canvas

TEXT = """\
INDICE
Recesso dell'Operatore
Specimen di firma
Articolo 1
Chi vuole recedere scrive una lettera. Il foglio tecnico-operativo non serve.
\fAllegato 7
Recesso dell’Operatore
BANCA D'ITALIA
VIA NAZIONALE 91
Il sottoscritto operatore ………………………..
codice ABI ………………
saluta tutti e recede da collocamenti, acquisti e con-
cambi di titoli, lasciando sul tavolo il foglio tecnico-
operativo.
Sa bene che il recesso aspetta il decimo giorno e che
12
\fscavalca ogni asta in attesa di regolamento.
Nessuno porterà rancore.
Data, ………
(firma del legale rappresentante)
Allegato 10
Specimen di firma
Data ………
Io sottoscritto, ............, che faccio il ……… presso ______ (codice ABI ……),
autorizzo con i poteri dello Statuto le persone elencate a sottoscrivere domande di recovery.
Quanto esse compiranno mi sta bene senza riserve, firmato digitalmente o abusando della penna.
Questa autorizzazione comincia dal ……… e dura finché un nuovo modulo la scaccia.
(timbro e firma per esteso)
"""
WITHDRAWAL = {
    "withdrawal": "saluta tutti e recede da collocamenti, acquisti e concambi di titoli, lasciando"
    " sul tavolo il foglio tecnico-operativo.",
    "effect": "Sa bene che il recesso aspetta il decimo giorno e che scavalca ogni asta in attesa"
    " di regolamento. Nessuno porterà rancore.",
}


def as_pdf(text=TEXT, **options):
    canvas = Canvas(output := io.BytesIO(), **options)
    for page in text.split("\f"):
        for number, line in enumerate(page.splitlines()):
            canvas.drawString(30, 780 - 16 * number, line)
        canvas.showPage()
    canvas.save()
    return output.getvalue()
