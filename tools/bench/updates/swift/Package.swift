// swift-tools-version: 6.0

import PackageDescription

// swift.mjs generates the library.
let package = Package(
  name: "Driver",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "../generated/for-swift/swift/SampleShared")],
  targets: [.executableTarget(name: "Driver", dependencies: ["SampleShared"], path: "Sources")]
)
