// swift-tools-version: 6.0

import PackageDescription

// differential.spec.ts generates the library and the program.
let package = Package(
  name: "Differential",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "generated/out/swift/Random")],
  targets: [
    .executableTarget(
      name: "Driver", dependencies: ["Random", .product(name: "RandomTesting", package: "Random")],
      path: "generated/Driver")
  ]
)
