package koru.internal.services

import koru.KoruException
import koru.internal.engine.KoruAnswer
import koru.internal.engine.Script
import koru.internal.engine.ServiceVersion
import koru.internal.engine.SpecialMember
import koru.internal.values.KoruReader

/** Something that the host does for the web globals. A script has one of each, made at its first use. */
internal fun interface Service {
    /** Reads the arguments of an operation, on the engine's thread. */
    fun answer(operation: String, reader: KoruReader): KoruAnswer
}

internal class Offer(val version: Int, val make: (Script) -> Service)

/** docs/bridge.md defines each. A service also serves a bundle that was built for an earlier version of it. */
private val SERVICES = mapOf(
    "http" to Offer(ServiceVersion.HTTP) { HttpService(it.session.engine) },
    "socket" to Offer(ServiceVersion.SOCKET) { SocketService(it.session.engine) },
    "storage" to Offer(ServiceVersion.STORAGE) { StorageService(it) },
    "digest" to Offer(ServiceVersion.DIGEST) { DigestService },
    "icu" to Offer(ServiceVersion.ICU) { IcuService() },
    "timeZone" to Offer(ServiceVersion.TIME_ZONE) { TimeZoneService },
    "app" to Offer(ServiceVersion.APP) { AppService(it) },
    // The compiler writes this, since only a library that keeps data has SQLite.
    "sqlite" to sqliteOffer,
)

/** Leads each call from TypeScript to a service, or else to the app's own code. Used only on the engine's thread. */
internal class Services(private val script: Script) {
    private val made = HashMap<String, Service>()

    /** Reads a call's member, target and arguments. */
    fun answer(reader: KoruReader): KoruAnswer {
        val member = reader.int()
        if (member != SpecialMember.SERVICE) return script.session.hostHandles.answer(member, reader)
        reader.int()
        val (name, version) = reader.string() to reader.int()
        val offer = SERVICES[name]?.takeIf { it.version >= version }
            ?: throw KoruException("This host lacks version $version of the service $name.", "NotSupportedError")
        return made.getOrPut(name) { offer.make(script) }.answer(reader.string(), reader)
    }
}
