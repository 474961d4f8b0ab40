/* Plays the part of Windows's screensaver settings: it lends a window for six seconds, and
   succeeds if the screensaver then ends by itself. */
#include <stdio.h>
#include <windows.h>

int main(void) {
    HWND window = CreateWindowA("STATIC", "", WS_POPUP | WS_VISIBLE, 0, 0, 300, 200, 0, 0, 0, 0);
    char command[64];
    snprintf(command, sizeof command, "casteljau.scr /P %llu", (unsigned long long)window);
    STARTUPINFOA startup = {.cb = sizeof startup};
    PROCESS_INFORMATION saver;
    if (!CreateProcessA("casteljau.scr", command, 0, 0, FALSE, 0, 0, 0, &startup, &saver)) return 1;

    for (DWORD end = GetTickCount() + 6000; GetTickCount() < end; Sleep(10)) {
        MSG message;
        while (PeekMessageA(&message, 0, 0, 0, PM_REMOVE)) DispatchMessageA(&message);
    }
    DestroyWindow(window);
    return WaitForSingleObject(saver.hProcess, 5000) != WAIT_OBJECT_0;
}
