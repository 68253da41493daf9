/* unload LIBRARY SAMPLE: loads, works and unloads three times, from another working folder than the first. */
#define _POSIX_C_SOURCE 200809L
#include <dlfcn.h>
#include <nativesynth.h>
#include <unistd.h>

#include "check.h"

int main(int argc, char **argv) {
    char *home = getcwd(NULL, 0);
    CHECK(argc == 3);
    for (int round = 0; round < 3; round++) {
        nsyn_status (*load)(const char *, nsyn_raster **);
        nsyn_status (*tile)(const nsyn_raster *, const void *, const void *, nsyn_result **);
        nsyn_raster *sample;
        nsyn_result *result;
        void *library;
        CHECK(!chdir(home) && (library = dlopen(argv[1], RTLD_NOW)) && !chdir("/"));
        *(void **)&load = dlsym(library, "nsyn_raster_load");
        *(void **)&tile = dlsym(library, "nsyn_tile");
        CHECK(load(argv[2], &sample) == NSYN_OK && tile(sample, NULL, NULL, &result) == NSYN_OK);
        CHECK(!dlclose(library));
    }
    return 0;
}
