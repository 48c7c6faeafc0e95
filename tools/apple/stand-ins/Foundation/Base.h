// Foundation's classes are declared in Objective-C where that changes what Swift allows, as with optional methods.
#pragma once
#include <CoreFoundation/CoreFoundation.h>
#include <objc/NSObject.h>

#define SENDABLE __attribute__((swift_attr("@Sendable")))
#define NAMED(name) __attribute__((swift_name(#name)))
#define BRIDGED(type) __attribute__((swift_bridge(#type)))
#define OPEN_ENUM(type, name) enum __attribute__((enum_extensibility(open))) name : type name; enum name : type

#pragma clang assume_nonnull begin

BRIDGED(Swift.String) @interface NSString : NSObject @end
BRIDGED(Swift.Dictionary) @interface NSDictionary : NSObject @end
BRIDGED(Foundation.Data) @interface NSData : NSObject @end
BRIDGED(Foundation.URL) @interface NSURL : NSObject @end
BRIDGED(Swift.Error) SENDABLE @interface NSError : NSObject @end

SENDABLE NAMED(OperationQueue) @interface NSOperationQueue : NSObject @end

#pragma clang assume_nonnull end
