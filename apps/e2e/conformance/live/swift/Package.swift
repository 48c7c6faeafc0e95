// swift-tools-version: 6.0

import PackageDescription

// live.spec.ts generates the library.
let package = Package(
  name: "LiveApp",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "generated/out/swift/Live")],
  targets: [.executableTarget(name: "Driver", dependencies: ["Live"], path: "Driver")]
)
