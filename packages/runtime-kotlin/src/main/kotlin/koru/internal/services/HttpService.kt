package koru.internal.services

import koru.KoruException
import koru.KoruHttpBodyStream
import koru.KoruHttpClient
import koru.KoruHttpRequest
import koru.KoruHttpResponse
import koru.internal.engine.BodyTag
import koru.internal.engine.Engine
import koru.internal.engine.KoruAnswer
import koru.internal.engine.ResponseTag
import koru.internal.http.Hop
import koru.internal.http.Upload
import koru.internal.http.readWhole
import koru.internal.values.KoruCodecs
import koru.internal.values.KoruReader
import koru.internal.values.codec
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.catch
import kotlinx.coroutines.flow.emitAll
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.onCompletion
import kotlinx.coroutines.withContext
import java.util.concurrent.ConcurrentHashMap

private val HTTP_SCHEME = Regex("^https?://", RegexOption.IGNORE_CASE)

private val headersCodec = KoruCodecs.array(
    codec({ string() to string() }) { (name, value) ->
        lossyString(name)
        lossyString(value)
    },
)

private class Head(val response: KoruHttpResponse, val mayRedirect: Boolean)

/** The head of a response, or a chunk of its body. */
private val partCodec = codec<Any>({ malformed() }) { part ->
    if (part is Head) {
        int(ResponseTag.HEAD)
        int(part.response.status)
        lossyString(part.response.statusText)
        lossyString(part.response.url)
        write(headersCodec, part.response.headers)
        boolean(part.mayRedirect)
    } else {
        int(ResponseTag.CHUNK)
        bytes(part as ByteArray)
    }
}

/** Makes single exchanges through the engine's client. The rules of `fetch` are the bridge's. */
internal class HttpService(private val engine: Engine) : Service {
    private val uploads = ConcurrentHashMap<Long, Upload>()

    override fun answer(operation: String, reader: KoruReader): KoruAnswer = when (operation) {
        "send" -> send(reader)
        "upload" -> upload(reader.long())
        "supply" -> supply(reader.long(), reader.bytes())
        else -> reader.malformed()
    }

    private fun upload(id: Long): KoruAnswer {
        val upload = Upload().also { uploads[id] = it }
        return KoruAnswer.Stream(KoruCodecs.int) { upload.wanted.onCompletion { uploads.remove(id)?.close() } }
    }

    private fun supply(id: Long, piece: ByteArray) = KoruAnswer.Own(KoruCodecs.void) { uploads[id]?.supply(piece) }

    private fun send(reader: KoruReader): KoruAnswer {
        val (url, method) = reader.string() to reader.string()
        val (followsRedirects, hasLeftOrigin) = reader.boolean() to reader.boolean()
        val headers = reader.read(headersCodec)
        val hop = Hop(url, hasLeftOrigin, defaultHeaders = reader.read(headersCodec))
        val kind = reader.int()
        val bytes = if (kind == BodyTag.WHOLE) reader.bytes() else null
        val stream = if (kind == BodyTag.UPLOAD) readStream(reader) else null
        val client = engine.httpClient ?: throw KoruException("fetch is turned off in this engine.", "TypeError")
        if (!HTTP_SCHEME.containsMatchIn(url)) reader.malformed()
        return KoruAnswer.Stream(partCodec) {
            responseParts(client, hop) {
                val streamed = stream.takeIf { client.streamsUploads }
                val body = bytes ?: stream?.takeIf { streamed == null }?.readWhole()
                KoruHttpRequest(url, method, headers, body, followsRedirects, streamed)
            }
        }
    }

    private fun readStream(reader: KoruReader): KoruHttpBodyStream {
        val upload = uploads[reader.long()] ?: reader.malformed()
        return upload.asStream(length = reader.long().takeIf { it >= 0 }, isRepeatable = reader.boolean())
    }

    private fun responseParts(client: KoruHttpClient, hop: Hop, request: suspend () -> KoruHttpRequest) = flow {
        var response: KoruHttpResponse? = null
        try {
            // It is noted inside, since a cancellation on the way out would drop the result.
            val head = withContext(hop) { client.send(request()).also { response = it } }
            emit(Head(head, hop.mayRedirect))
            emitAll(head.body)
        } finally {
            response?.onClose?.invoke()
        }
    }.catch {
        currentCoroutineContext().ensureActive()
        throw KoruException("fetch failed", "TypeError", cause = it)
    }
}
