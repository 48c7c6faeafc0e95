// swift-tools-version: 6.0

import PackageDescription

// swift.mjs generates the library.
let package = Package(
  name: "Driver",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "../generated/swift/Records")],
  targets: [.executableTarget(name: "Driver", dependencies: ["Records"], path: "Sources")]
)
