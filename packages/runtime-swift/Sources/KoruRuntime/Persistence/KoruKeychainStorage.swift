#if canImport(Security)
  import Foundation
  import Security

  /// Keeps its items in the Keychain, as generic passwords whose account is the key. It suits a few small secrets, such
  /// as tokens: each call asks the system. The items may outlive the app's deletion.
  ///
  /// On macOS it uses the data protection keychain, which needs a signed app with the Keychain Sharing capability.
  public final class KoruKeychainStorage: KoruStorage {
    /// When the items can be read. At any other time a call throws, and never reports an item as missing.
    ///
    /// An item that is for this device only does not move to another with a backup.
    public enum Accessibility: Sendable {
      case whenUnlocked, whenUnlockedThisDeviceOnly
      case afterFirstUnlock, afterFirstUnlockThisDeviceOnly
      case whenPasscodeSetThisDeviceOnly

      fileprivate var attribute: CFString {
        switch self {
        case .whenUnlocked: kSecAttrAccessibleWhenUnlocked
        case .whenUnlockedThisDeviceOnly: kSecAttrAccessibleWhenUnlockedThisDeviceOnly
        case .afterFirstUnlock: kSecAttrAccessibleAfterFirstUnlock
        case .afterFirstUnlockThisDeviceOnly: kSecAttrAccessibleAfterFirstUnlockThisDeviceOnly
        case .whenPasscodeSetThisDeviceOnly: kSecAttrAccessibleWhenPasscodeSetThisDeviceOnly
        }
      }
    }

    private let service: String
    private let accessGroup: String?
    private let accessibility: Accessibility

    /// Does not touch the Keychain, so the main thread may call it.
    ///
    /// - Parameters:
    ///   - service: Names this storage. `clear()` deletes every generic password of this service.
    ///   - accessGroup: For items that the app shares with its extensions, or with other apps of its team.
    ///   - accessibility: Applies to each item as it is written. The default also works in the background.
    public init(
      service: String, accessGroup: String? = nil, accessibility: Accessibility = .afterFirstUnlockThisDeviceOnly
    ) {
      (self.service, self.accessGroup, self.accessibility) = (service, accessGroup, accessibility)
    }

    public func keys() throws -> [String] {
      let found = try find(nil, [kSecMatchLimit: kSecMatchLimitAll, kSecReturnAttributes: true])
      var items = StoredItems()
      // Without an access group, one key may be found in several.
      for item in found as? [[String: Any]] ?? [] {
        items.apply([item[kSecAttrAccount as String] as? String ?? "", ""])
      }
      return items.keys()
    }

    public func get(_ key: String) throws -> String? {
      guard let found = try find(key, [kSecMatchLimit: kSecMatchLimitOne, kSecReturnData: true]) else { return nil }
      return String(decoding: found as? Data ?? Data(), as: UTF8.self)
    }

    public func set(_ key: String, _ value: String) throws {
      let content: [CFString: Any] = [kSecValueData: Data(value.utf8), kSecAttrAccessible: accessibility.attribute]
      let status = SecItemAdd(query(key, content), nil)
      try check(status == errSecDuplicateItem ? SecItemUpdate(query(key), content as CFDictionary) : status)
    }

    public func remove(_ key: String) throws { try delete(key) }
    public func clear() throws { try delete(nil) }

    private func delete(_ key: String?) throws {
      let status = SecItemDelete(query(key))
      if status != errSecItemNotFound { try check(status) }
    }

    /// Nil if nothing matches.
    private func find(_ key: String?, _ options: [CFString: Any]) throws -> Any? {
      var found: CFTypeRef?
      let status = SecItemCopyMatching(query(key, options), &found)
      if status == errSecItemNotFound { return nil }
      try check(status)
      return found.map { $0 as Any } ?? Data()
    }

    /// For one item, or without a key for all.
    private func query(_ key: String?, _ more: [CFString: Any] = [:]) -> CFDictionary {
      var query = more
      query[kSecClass] = kSecClassGenericPassword
      query[kSecUseDataProtectionKeychain] = true
      query[kSecAttrService] = service
      if let accessGroup { query[kSecAttrAccessGroup] = accessGroup }
      if let key { query[kSecAttrAccount] = key }
      return query as CFDictionary
    }

    private func check(_ status: OSStatus) throws {
      guard status != errSecSuccess else { return }
      let cause = SecCopyErrorMessageString(status, nil).map { $0 as String } ?? "Status \(status)."
      throw KoruError(
        name: status == errSecDiskFull ? "QuotaExceededError" : "KeychainError",
        message: "The Keychain cannot serve \(service): \(cause)", code: String(status))
    }
  }
#endif
