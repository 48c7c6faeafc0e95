import Foundation
import SampleShared

private struct PrintingServer: NoteServerProtocol {
  func send(note: Note) async throws { print("sent:", note.text) }
}

/// An app would use `KoruEngine.shared`, which has a data directory, and call `followSystem()` in place of setting `isOnline`.
func showOfflineNotes() async throws {
  print("\n# Notes that wait for the network")
  let folder = FileManager.default.temporaryDirectory.appendingPathComponent(UUID().uuidString)
  defer { try? FileManager.default.removeItem(at: folder) }
  func launchOffline() throws -> (KoruEngine, NotebookNative) {
    let engine = KoruEngine()
    engine.dataDirectory = folder
    engine.isOnline = false
    return (engine, try NotebookNative(server: PrintingServer(), engine: engine))
  }

  let (first, earlier) = try launchOffline()
  for text in ["Buy tea", "Call home"] { try await earlier.write(text: text) }
  first.close()

  let (engine, notebook) = try launchOffline()
  defer { engine.close() }
  for try await notes in notebook.notes() {
    if notes.allSatisfy(\.isSent) { break }
    if engine.isOnline { continue }
    print("waiting after a new launch:", notes.count)
    engine.isOnline = true
  }
}
