// swift-tools-version: 6.0

import PackageDescription

// SwiftPM knows a local package by the name of its folder. This folder and the generated one are both named `swift`,
// so the generated one is reached through a link.
let package = Package(
  name: "Sample",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "links/SampleShared")],
  targets: [.executableTarget(name: "Sample", dependencies: ["SampleShared"], path: "Sources")]
)
