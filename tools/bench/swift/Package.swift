// swift-tools-version: 6.0

import PackageDescription

let package = Package(
  name: "Benchmarks",
  platforms: [.macOS(.v13)],
  dependencies: ["Bench", "SampleShared"].map { .package(path: "generated/\($0)/swift/\($0)") },
  targets: [.executableTarget(name: "Benchmarks", dependencies: ["Bench", "SampleShared"], path: "Sources")]
)
