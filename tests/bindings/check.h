/* Assertions for the C and C++ tests. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (printf("%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))

#define OK(call) \
    ((call) == NSYN_OK ? (void)0 : (printf("%s:%d: %s\n", __FILE__, __LINE__, nsyn_last_error()), exit(1)))

#define REFUSED(call, words) (CHECK((call) == NSYN_BAD_INPUT), CHECK(strstr(nsyn_last_error(), words) != NULL))
