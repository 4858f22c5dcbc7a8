/* Runs ENTRY of desk.cli.main in the Python beside this file. It is one process, so the task bar,
   the firewall and an allow-list all see Asta Desk, and ending it leaves nothing behind. */
#include <stdlib.h>
#include <string.h>

__declspec(dllimport) int Py_Main(int count, wchar_t **arguments);

int wmain(int count, wchar_t **given) {
    wchar_t *start[] = {
        given[0], L"-I", L"-B", L"-c",
        L"import sys; sys.argv[0] = sys.executable; from desk.cli.main import " ENTRY
        L"; sys.exit(" ENTRY L"())",
    };
    int first = sizeof start / sizeof *start;
    wchar_t **arguments = calloc(first + count, sizeof *arguments);
    if (!arguments) return 1;
    memcpy(arguments, start, sizeof start);
    memcpy(arguments + first, given + 1, (count - 1) * sizeof *arguments);
    return Py_Main(first + count - 1, arguments);
}
