// Makes Mesa's emulated OpenGL pass for a graphics card, and gives that card faults.
//
// It is loaded with LD_PRELOAD. The file `fault` in the working folder names the fault, and may
// appear at any time. With LIBGL_ALWAYS_SOFTWARE set, the card is out of the way, as a real one is.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ALWAYS = 0x0207,
    CONTEXT_LOST = 0x0507,
    RENDERER = 0x1F01,
    UNKNOWN_CONTEXT_RESET = 0x8255,
    NO_SUCH_CAPABILITY = 0xDEAD,
};

static void *(*driver)(const char *name);

// Calls the driver's own function of this name.
#define REAL(name) ((__typeof__(&name))driver(#name))

static bool has_fault(const char *name) {
    char named[32] = "";
    FILE *file = fopen("fault", "r");
    if (file) {
        fgets(named, sizeof named, file);
        fclose(file);
    }
    return strcmp(named, name) == 0;
}

static const char *glGetString(unsigned name) {
    return name == RENDERER ? "Test Card" : REAL(glGetString)(name);
}

static void glShaderSource(unsigned shader, int count, const char **texts, const int *lengths) {
    const char *nonsense = "#version 100\nnonsense";
    REAL(glShaderSource)(shader, count, has_fault("shader") ? &nonsense : texts, lengths);
}

static void glDepthFunc(unsigned test) {
    REAL(glDepthFunc)(has_fault("depth") ? ALWAYS : test);
}

static void glFramebufferTexture2D(unsigned target, unsigned slot, unsigned kind, unsigned texture, int level) {
    REAL(glFramebufferTexture2D)(target, slot, kind, has_fault("framebuffer") ? 0 : texture, level);
}

static void glDrawElementsInstanced(unsigned mode, int count, unsigned type, const void *first, int instances) {
    if (has_fault("crash")) {
        abort();
    } else if (has_fault("error")) {
        ((void (*)(unsigned))driver("glEnable"))(NO_SUCH_CAPABILITY);
    } else if (!has_fault("lost")) {
        REAL(glDrawElementsInstanced)(mode, count, type, first, instances);
    }
}

static void glBlitFramebuffer(int a, int b, int c, int d, int e, int f, int g, int h, unsigned mask, unsigned filter) {
    if (!has_fault("lost")) {
        REAL(glBlitFramebuffer)(a, b, c, d, e, f, g, h, mask, filter);
    }
}

static unsigned glGetError(void) {
    return has_fault("lost") ? CONTEXT_LOST : REAL(glGetError)();
}

static unsigned glGetGraphicsResetStatusEXT(void) {
    return has_fault("reset") ? UNKNOWN_CONTEXT_RESET : REAL(glGetGraphicsResetStatusEXT)();
}

static void *get_proc_address(const char *name) {
#define OURS(function) {#function, function}
    const struct { const char *name; void *function; } ours[] = {
        OURS(glGetString), OURS(glShaderSource), OURS(glDepthFunc), OURS(glFramebufferTexture2D),
        OURS(glDrawElementsInstanced), OURS(glBlitFramebuffer), OURS(glGetError),
        OURS(glGetGraphicsResetStatusEXT),
    };
    if (has_fault("crash on loading")) {
        abort();
    }
    if (has_fault("missing function") && strcmp(name, "glGenVertexArrays") == 0) {
        return NULL;
    }
    for (size_t index = 0; index < sizeof ours / sizeof *ours; index++) {
        if (strcmp(name, ours[index].name) == 0) {
            return ours[index].function;
        }
    }
    return driver(name);
}

void *dlsym(void *library, const char *name) {
    void *(*real_dlsym)(void *, const char *) = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.34");
    bool is_loader = strcmp(name, "glXGetProcAddress") == 0 || strcmp(name, "eglGetProcAddress") == 0;
    if (is_loader && !getenv("LIBGL_ALWAYS_SOFTWARE")) {
        driver = real_dlsym(library, name);
        return get_proc_address;
    }
    return real_dlsym(library, name);
}
