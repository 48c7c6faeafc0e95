// swift-tools-version: 6.0

import PackageDescription

// SwiftPM knows a local package by the name of its folder, so each `swift` folder has a link with a name of its own.
let package = Package(
  name: "ConformanceTests",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "links/Conformance"), .package(path: "links/Probes")],
  targets: [
    .testTarget(
      name: "ConformanceTests",
      dependencies: ["Conformance", "Probes", .product(name: "ConformanceTesting", package: "Conformance")],
      path: "Tests")
  ]
)
