#include "library.h"

#include "common.h"

#include <dlfcn.h>
#include <string.h>

void library_find(const library *library, const char *name, void *function) {
    void *symbol = dlsym(library->handle, name);
    if (symbol == NULL) give_up(name, "the library lacks this function");

    /* ISO C has no cast from an object pointer to a function pointer. */
    memcpy(function, (const void *)&symbol, sizeof symbol);
}

void library_open(library *library, const char *path) {
    /* A bare name would be searched for, and could find the other library by its soname. */
    if (strchr(path, '/') == NULL) give_up(path, "give a path with a slash in it");

    /* The driver links no libdotglass, so each local one binds its calls to itself. */
    library->handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (library->handle == NULL) give_up("dlopen", dlerror());

#define FIND(result, name, ...) library_find(library, #name, (void *)&library->name);
    LIBRARY_FUNCTIONS(FIND)
#undef FIND

    library->diagnostic_ids = 0;
    while (library->dg_diagnostic_name((dg_diagnostic_id)library->diagnostic_ids) != NULL)
        library->diagnostic_ids++;
}
