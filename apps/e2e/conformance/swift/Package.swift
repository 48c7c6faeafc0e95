// swift-tools-version: 6.0

import PackageDescription

// swift.spec.ts generates the libraries.
let package = Package(
  name: "ConformanceTests",
  platforms: [.macOS(.v13)],
  dependencies: ["Conformance", "Probes", "Styles", "Corpus", "Second"].map {
    .package(path: "generated/\($0)/swift/\($0)")
  },
  targets: [
    .target(name: "Shared", path: "Shared"),
    .testTarget(
      name: "ConformanceTests",
      dependencies: ["Shared", "Conformance", "Probes", .product(name: "ConformanceTesting", package: "Conformance")],
      path: "Tests"),
    .testTarget(
      name: "StyleTests", dependencies: ["Shared", "Styles", .product(name: "StylesTesting", package: "Styles")],
      path: "StyleTests"),
    .testTarget(
      name: "CorpusTests", dependencies: ["Shared", "Corpus", .product(name: "CorpusTesting", package: "Corpus")],
      path: "CorpusTests"),
    .testTarget(
      name: "SecondTests", dependencies: ["Shared", "Second", .product(name: "SecondTesting", package: "Second")],
      path: "SecondTests"),
  ]
)
