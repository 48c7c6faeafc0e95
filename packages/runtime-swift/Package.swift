// swift-tools-version: 6.0

// For working on the runtime alone. A generated package holds a copy of these sources, under names of its own.

import PackageDescription

let package = Package(
  name: "KoruRuntime",
  platforms: [.iOS(.v15), .macOS(.v12)],
  targets: [
    .systemLibrary(name: "KoruJavaScriptCore"),
    .target(
      name: "KoruRuntime", dependencies: [.target(name: "KoruJavaScriptCore", condition: .when(platforms: [.linux]))]),
    .target(name: "KoruTesting", dependencies: ["KoruRuntime"]),
  ]
)
