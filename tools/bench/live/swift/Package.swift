// swift-tools-version: 6.0

import PackageDescription

// swift.mjs copies this package to where it has generated the library.
let package = Package(
  name: "Driver",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "../out/swift/Live")],
  targets: [.executableTarget(name: "Driver", dependencies: ["Live"], path: "Sources")]
)
