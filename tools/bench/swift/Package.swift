// swift-tools-version: 6.0

import PackageDescription

let modules = ["Bench", "SampleShared", "Board"]

let package = Package(
  name: "Benchmarks",
  platforms: [.macOS(.v13)],
  dependencies: modules.map { .package(path: "generated/\($0)/swift/\($0)") },
  targets: [
    .executableTarget(name: "Benchmarks", dependencies: modules.map { .byName(name: $0) }, path: "Sources"),
    .target(name: "Footprint", path: "Apps/Footprint"),
    .executableTarget(name: "EmptyApp", dependencies: ["Footprint"], path: "Apps/Empty"),
    .executableTarget(name: "SampleSharedApp", dependencies: ["Footprint", "SampleShared"], path: "Apps/SampleShared"),
    .executableTarget(name: "BoardApp", dependencies: ["Footprint", "Board"], path: "Apps/Board"),
  ]
)
