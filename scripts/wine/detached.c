/* Starts the command in its argument with no console and no streams, as Explorer would. */
#include <windows.h>

int main(int count, char **arguments) {
    STARTUPINFOA startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
    PROCESS_INFORMATION process;
    FreeConsole();
    if (count != 2) return 1;
    if (!CreateProcessA(0, arguments[1], 0, 0, FALSE, DETACHED_PROCESS, 0, 0, &startup, &process)) return 1;
    return WaitForSingleObject(process.hProcess, INFINITE);
}
