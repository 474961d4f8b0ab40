/* Plays the part of a game: it confines the mouse, and succeeds if that lasts three seconds. */
#include <windows.h>

int main(void) {
    RECT wanted = {800, 100, 1000, 300}, found;
    HWND window = CreateWindowA("STATIC", "", WS_POPUP | WS_VISIBLE, 800, 100, 200, 200, 0, 0, 0, 0);
    SetForegroundWindow(window);
    for (int step = 0; step < 400; step++, Sleep(10)) {
        MSG message;
        while (PeekMessageA(&message, 0, 0, 0, PM_REMOVE)) DispatchMessageA(&message);
        if (step == 100) ClipCursor(&wanted);
    }
    return !(GetClipCursor(&found) && EqualRect(&found, &wanted));
}
