// The part of JavaScriptCore's public C API that the runtime uses.
//
// Linux keeps the library's own headers in a folder that only pkg-config knows, and SwiftPM answers the flags that come
// with it by a warning in every build.

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct OpaqueJSContext *JSGlobalContextRef;
typedef const struct OpaqueJSContext *JSContextRef;
typedef struct OpaqueJSClass *JSClassRef;
typedef struct OpaqueJSString *JSStringRef;
typedef struct OpaqueJSValue *JSObjectRef;
typedef const struct OpaqueJSValue *JSValueRef;
typedef unsigned JSPropertyAttributes;

enum { kJSPropertyAttributeDontEnum = 4 };
typedef enum { kJSTypedArrayTypeUint8Array = 3 } JSTypedArrayType;

typedef void (*JSTypedArrayBytesDeallocator)(void *, void *);
typedef JSValueRef (*JSObjectCallAsFunctionCallback)(JSContextRef, JSObjectRef, JSObjectRef, size_t, const JSValueRef *, JSValueRef *);

JSGlobalContextRef JSGlobalContextCreate(JSClassRef);
void JSGlobalContextRelease(JSGlobalContextRef);
JSObjectRef JSContextGetGlobalObject(JSContextRef);
JSGlobalContextRef JSContextGetGlobalContext(JSContextRef);
JSValueRef JSEvaluateScript(JSContextRef, JSStringRef, JSObjectRef, JSStringRef, int, JSValueRef *);

JSStringRef JSStringCreateWithCharacters(const unsigned short *, size_t);
JSStringRef JSStringCreateWithUTF8CString(const char *);
size_t JSStringGetMaximumUTF8CStringSize(JSStringRef);
size_t JSStringGetUTF8CString(JSStringRef, char *, size_t);
void JSStringRelease(JSStringRef);

JSValueRef JSValueMakeBoolean(JSContextRef, bool);
JSValueRef JSValueMakeNumber(JSContextRef, double);
JSValueRef JSValueMakeString(JSContextRef, JSStringRef);
JSValueRef JSValueMakeUndefined(JSContextRef);
bool JSValueIsNumber(JSContextRef, JSValueRef);
bool JSValueIsObject(JSContextRef, JSValueRef);
bool JSValueToBoolean(JSContextRef, JSValueRef);
double JSValueToNumber(JSContextRef, JSValueRef, JSValueRef *);
JSStringRef JSValueToStringCopy(JSContextRef, JSValueRef, JSValueRef *);
void JSValueProtect(JSContextRef, JSValueRef);
void JSValueUnprotect(JSContextRef, JSValueRef);

JSObjectRef JSObjectMakeArray(JSContextRef, size_t, const JSValueRef *, JSValueRef *);
JSObjectRef JSObjectMakeFunctionWithCallback(JSContextRef, JSStringRef, JSObjectCallAsFunctionCallback);
JSValueRef JSObjectCallAsFunction(JSContextRef, JSObjectRef, JSObjectRef, size_t, const JSValueRef *, JSValueRef *);
JSValueRef JSObjectGetProperty(JSContextRef, JSObjectRef, JSStringRef, JSValueRef *);
JSValueRef JSObjectGetPropertyAtIndex(JSContextRef, JSObjectRef, unsigned, JSValueRef *);
void JSObjectSetProperty(JSContextRef, JSObjectRef, JSStringRef, JSValueRef, JSPropertyAttributes, JSValueRef *);

JSTypedArrayType JSValueGetTypedArrayType(JSContextRef, JSValueRef, JSValueRef *);
JSObjectRef JSObjectMakeTypedArrayWithBytesNoCopy(JSContextRef, JSTypedArrayType, void *, size_t, JSTypedArrayBytesDeallocator, void *, JSValueRef *);
JSObjectRef JSObjectGetTypedArrayBuffer(JSContextRef, JSObjectRef, JSValueRef *);
size_t JSObjectGetTypedArrayByteLength(JSContextRef, JSObjectRef, JSValueRef *);
size_t JSObjectGetTypedArrayByteOffset(JSContextRef, JSObjectRef, JSValueRef *);
void *JSObjectGetArrayBufferBytesPtr(JSContextRef, JSObjectRef, JSValueRef *);

// GLib's main loop, on which that build of JavaScriptCore schedules its work.
typedef struct _GMainContext GMainContext;
typedef struct _GPollFD GPollFD;
typedef int (*GPollFunc)(GPollFD *, unsigned, int);

GMainContext *g_main_context_new(void);
void g_main_context_unref(GMainContext *);
void g_main_context_push_thread_default(GMainContext *);
void g_main_context_pop_thread_default(GMainContext *);
void g_main_context_set_poll_func(GMainContext *, GPollFunc);
int g_main_context_iteration(GMainContext *, int);
void g_main_context_wakeup(GMainContext *);
int g_poll(GPollFD *, unsigned, int);

// glibc declares this only under _GNU_SOURCE.
extern int pthread_getattr_np(pthread_t, pthread_attr_t *);

// Swift cannot spell this hint, without which a thread that waits in a loop slows down the other thread of its core.
static inline void koruPause(void) {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#endif
}

// Swift 6.0's Observation library for Linux calls this, which no library exports, and so no program that imports it links.
// It is weak, so that any other definition wins. The library calls it only when it cannot go on.
__attribute__((weak)) void koruThreadingFatal(const char *format, ...) __asm__("_ZN5swift9threading5fatalEPKcz");
__attribute__((weak)) void koruThreadingFatal(const char *format, ...) { __builtin_trap(); }

// Swift emits the definitions that the functions which it calls refer to.
static inline void koruLinkObservation(void) {
  void (*volatile kept)(const char *, ...) = koruThreadingFatal;
  (void)kept;
}
