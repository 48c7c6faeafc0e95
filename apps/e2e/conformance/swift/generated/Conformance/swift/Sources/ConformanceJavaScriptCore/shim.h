#include <JavaScriptCore/JavaScript.h>
#include <pthread.h>

// glibc declares this only under _GNU_SOURCE.
extern int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes);
