import Conformance
import XCTest

#if !canImport(Darwin)
  private struct Answering: KoruHTTPClient {
    let answer: @Sendable (KoruHTTPRequest) async throws -> KoruHTTPResponse

    func send(_ request: KoruHTTPRequest) async throws -> KoruHTTPResponse { try await answer(request) }
  }

  private func redirect(to address: String) -> KoruHTTPResponse {
    let url = URL(string: UpdateSite.address)!
    return KoruHTTPResponse(url: url, status: 307, headers: [("Location", address)], body: FlowWrapper(items: []))
  }

  /// What the end-to-end tests of updates cannot reach from outside an app.
  final class UpdateTests: FolderTestCase {
    private let (engine, site, news) = (KoruEngine(), UpdateSite(), Log<KoruError?>())
    private var updates: KoruUpdates { engine.updates! }

    override func setUpWithError() throws {
      try super.setUpWithError()
      try site.serve(engine, in: folder)
      engine.onUncaughtError = { [news] in news.add($0 as? KoruError) }
    }

    override func tearDown() {
      engine.close()
    }

    private func stored(_ part: String) throws -> [URL] {
      try FileManager.default.subpathsOfDirectory(atPath: folder.path).filter { $0.contains(part) }.map(file)
    }

    private func launched() throws -> KoruCode? {
      engine.restart()
      try engine.load()
      return engine.runningCode
    }

    func testSettingsThatCouldNeverWorkAreRefusedWithTheReason() async throws {
      let der = SigningKey().publicDER
      let (good, address) = (pem(der), UpdateSite.address)
      let settings = [
        (address, [], "at least one"), (address, [good, "key"], "publicKeys[1] is not one PEM"),
        (address, [good + good], "not one PEM"), (address, [pem(der, kind: "PRIVATE")], "private key"),
        (address, [pem(SigningKey(curve: SigningKey.p384).publicDER)], "P-256"),
        (address, [pem(der.dropLast() + [der[der.count - 1] &+ 1])], "P-256"),
        ("updates.invalid", [good], "http or https"), ("file:///updates", [good], "http or https"),
      ]
      for (url, keys, reason) in settings {
        let error = await failure { try KoruUpdates(url: URL(string: url)!, publicKeys: keys, directory: folder) }
        expect(error?.code, KoruError.updateSettingsCode)
        XCTAssert(error?.message.contains(reason) == true, "\(error as Any)")
      }
    }

    func testCheckGoesThroughTheEnginesClientAndLoadsNothing() async throws {
      expect(try await updates.check(), .nothingNew)
      expect(try fileNames(), [])
      let code = site.publish().code
      expect(try await updates.check(), .update(code))
      expect(engine.runningCode, nil)

      let before = site.requests.items.count
      expect(try await updates.check(), .nothingNew)
      expect(site.requests.items[before...].map { $0.headers.map(\.value) }, [["no-cache"]])
      expect(try await shoutNative(text: "hi", engine: engine).value, "HI")
      expect(engine.runningCode, code)
    }

    func testQueryIsKeptOutOfErrorsAndRedirectsAreFollowedButNotForEver() async throws {
      let (code, digest) = site.publish()
      try site.serve(engine, in: folder, at: "\(UpdateSite.address)/?token=secret")
      engine.httpClient = Answering { redirect(to: $0.url.absoluteString) }
      let error = await failure { try await updates.check() }
      expect(error?.code, KoruError.updateNetworkCode)
      expect(["20 times", "secret"].map { error?.message.contains($0) }, [true, false])

      engine.httpClient = Answering { [site] request in
        let moved = request.url.absoluteString.replacingOccurrences(of: "/app/", with: "/b/")
        return moved == request.url.absoluteString ? try await site.send(request) : redirect(to: moved)
      }
      expect(try await updates.check(), .update(code))
      expect(site.requests.items.last?.url.absoluteString, "https://updates.invalid/b/code/\(digest).js?token=secret")
    }

    func testCancelledCheckChangesNothingAndSlowOneDoesNotUndoALaterOne() async throws {
      site.publish()
      let (waiting, release) = (Log<Void>(), Log<Void>())
      engine.httpClient = Answering { [site] request in
        if request.url.pathExtension == "js" {
          waiting.add(())
          try await eventually { !release.items.isEmpty }
        }
        return try await site.send(request)
      }
      let checks = (0..<2).map { [updates] _ in Task { try await updates.check() } }
      try await eventually { waiting.items.count == 2 }
      checks[0].cancel()
      expect(await thrown { try await checks[0].value } is CancellationError, true)
      expect(try launched(), .builtIn)

      let later = site.publish().code
      engine.httpClient = site
      expect(try await updates.check(), .update(later))
      release.add(())
      expect(try await checks[1].value, .update(later))
      expect(try launched(), later)
    }

    func testOnlyTheNewestUpdateAndTheLastThatLoadedAreKept() async throws {
      var good = (code: KoruCode.builtIn, digest: "")
      for _ in 0..<3 {
        good = site.publish()
        try await updates.check()
        expect(try launched(), good.code)
      }
      let bad = site.publish("throw new Error('broken')")
      try await updates.check()
      expect(Set(try stored(".js").map(\.lastPathComponent)), ["\(bad.digest).js", "\(good.digest).js"])

      expect(try launched(), good.code)
      expect(news.items.map { [$0?.code, $0?.cause?.message] }, [[KoruError.updateFailedCode, "broken"]])
      expect(try await updates.check(), .nothingNew)
    }

    func testLoadsThatAreUnderWayOrCutShortAreNotTakenForCrashes() async throws {
      let code = site.publish("console.log('loading')").code
      try await updates.check()
      let (loading, release) = (Log<Void>(), DispatchSemaphore(value: 0))
      defer { for _ in loading.items { release.signal() } }
      let others = (0..<3).map { _ in KoruEngine() }
      for round in 1...2 {
        for other in others {
          other.restart()
          try site.serve(other, in: folder)
          other.onLog = { _, _ in
            loading.add(())
            release.wait()
          }
          Thread.detachNewThread { try? other.load() }
        }
        try await eventually { loading.items.count == round * others.count }
        expect(others.map(\.runningCode), [code, code, code])
      }
      for other in others { other.close() }
      expect(try stored(".loading-"), [])
    }

    func testLoadsThatEndedTogetherCountOnceAndAGoodLoadStartsTheCountAgain() async throws {
      let code = site.publish().code
      try await updates.check()
      let stem = try stored(".js")[0].deletingPathExtension()
      for (marks, expected) in [(["1-1", "1-2"], code), (["1-1", "1-2"], code), (["1-1", "2-1"], .builtIn)] {
        for mark in marks { try Data().write(to: stem.appendingPathExtension("loading-\(mark)")) }
        expect(try launched(), expected)
      }
      expect(news.items.map { $0?.code }, [KoruError.updateFailedCode])
    }

    func testFullDiskFailsACheckAndKeepsTheEarlierUpdate() async throws {
      let code = site.publish().code
      try await updates.check()
      site.publish(String(repeating: " ", count: 6_000_000))
      let error = await withFilesLimited(to: 5_000_000) { await failure { try await updates.check() } }
      expect(error?.code, KoruError.updateDiskCode)
      expect(try stored(".new"), [])
      expect(try launched(), code)
    }
  }
#endif
