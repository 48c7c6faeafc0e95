// swift-tools-version: 6.0

import PackageDescription

let package = Package(
  name: "Benchmarks",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "links/Bench"), .package(path: "links/SampleShared")],
  targets: [.executableTarget(name: "Benchmarks", dependencies: ["Bench", "SampleShared"], path: "Sources")]
)
