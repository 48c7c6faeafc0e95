package koru.internal.services

import koru.KoruClearableStorage
import koru.KoruException
import koru.KoruStorage
import koru.internal.engine.KoruAnswer
import koru.internal.engine.Script
import koru.internal.storage.Notices
import koru.internal.values.KoruCodec
import koru.internal.values.KoruCodecs
import koru.internal.values.KoruReader
import koru.internal.values.codec

/** The items of `localStorage`, in the app's [KoruStorage]. */
internal class StorageService(script: Script) : Service {
    private val session = script.session

    init {
        script.usesStorage = true
    }

    override fun answer(operation: String, reader: KoruReader): KoruAnswer = when (operation) {
        "isPresent" -> KoruAnswer.Own(KoruCodecs.boolean) { session.engine.storage != null }
        "keys" -> using(KoruCodecs.array(KoruCodecs.string)) { keys() }
        "get" -> reader.string().let { key -> using(KoruCodecs.optional(KoruCodecs.string)) { get(key) } }
        "set" -> (reader.string() to reader.string()).let { (key, value) -> using(KoruCodecs.void) { set(key, value) } }
        "remove" -> reader.string().let { key -> using(KoruCodecs.void) { remove(key) } }
        "count" -> using(KoruCodecs.int) { keys().size.toLong() }
        "key" -> reader.long().let { index -> using(KoruCodecs.optional(KoruCodecs.string)) { keyAt(index) } }
        "clear" -> using(KoruCodecs.void) { removeAll() }
        else -> reader.malformed()
    }

    private fun KoruStorage.removeAll() {
        if (this is KoruClearableStorage) clear() else keys().toTypedArray().forEach(::remove)
    }

    private fun KoruStorage.keyAt(index: Long) = keys().let { if (index in it.indices) it[index.toInt()] else null }

    private fun <T> using(codec: KoruCodec<T>, work: KoruStorage.() -> T) = KoruAnswer.OnDisk(codec) {
        val storage =
            session.engine.storage ?: throw KoruException("This engine has no storage any more.", "InvalidStateError")
        Notices.goingTo(session::report) { storage.work() }
    }
}
