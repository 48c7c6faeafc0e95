// swift-tools-version: 6.0

import PackageDescription

// SwiftPM knows a local package by the name of its folder. This folder and the generated one are both named `swift`,
// unless the library sets `namedSwiftFolder`, as this one does.
// To see the scene with RxSwift, also depend on the package `SampleSharedRxSwift` within that folder.
let package = Package(
  name: "Sample",
  platforms: [.macOS(.v13)],
  dependencies: [.package(path: "../shared-native/generated/swift/SampleShared")],
  targets: [.executableTarget(name: "Sample", dependencies: ["SampleShared"], path: "Sources")]
)
