/* nq calls getrusage twice for each collection, which is slow on a virtual machine. Preloading this
   spares it those calls, and changes only the times that it prints. */
#include <string.h>
#include <sys/resource.h>

int getrusage(int who, struct rusage *usage) {
    (void)who;
    memset(usage, 0, sizeof *usage);
    return 0;
}
