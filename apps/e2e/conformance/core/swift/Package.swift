// swift-tools-version: 6.0

import PackageDescription

let package = Package(
  name: "App",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "../generated/native/swift/Shop")],
  targets: [.executableTarget(name: "App", dependencies: ["Shop"], path: "Sources")]
)
