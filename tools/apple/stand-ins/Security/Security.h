#include <CoreFoundation/CoreFoundation.h>

CF_ASSUME_NONNULL_BEGIN
CF_IMPLICIT_BRIDGING_ENABLED

CF_ENUM(OSStatus) { errSecSuccess = 0, errSecDiskFull = -34, errSecDuplicateItem = -25299, errSecItemNotFound = -25300 };

extern const CFStringRef kSecClass, kSecClassGenericPassword;
extern const CFStringRef kSecAttrService, kSecAttrAccount, kSecAttrAccessGroup, kSecValueData;
extern const CFStringRef kSecMatchLimit, kSecMatchLimitOne, kSecMatchLimitAll, kSecReturnData, kSecReturnAttributes;
extern const CFStringRef kSecAttrAccessible, kSecAttrAccessibleWhenPasscodeSetThisDeviceOnly;
extern const CFStringRef kSecAttrAccessibleWhenUnlocked, kSecAttrAccessibleWhenUnlockedThisDeviceOnly;
extern const CFStringRef kSecAttrAccessibleAfterFirstUnlock, kSecAttrAccessibleAfterFirstUnlockThisDeviceOnly;
extern const CFStringRef kSecUseDataProtectionKeychain API_AVAILABLE(macos(10.15), ios(13.0));

OSStatus SecItemCopyMatching(CFDictionaryRef query, CFTypeRef *_Nullable CF_RETURNS_RETAINED result);
OSStatus SecItemAdd(CFDictionaryRef attributes, CFTypeRef *_Nullable CF_RETURNS_RETAINED result);
OSStatus SecItemUpdate(CFDictionaryRef query, CFDictionaryRef attributesToUpdate);
OSStatus SecItemDelete(CFDictionaryRef query);
_Nullable CFStringRef SecCopyErrorMessageString(OSStatus status, void *_Nullable reserved);

CF_IMPLICIT_BRIDGING_DISABLED
CF_ASSUME_NONNULL_END
