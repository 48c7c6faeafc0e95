package com.example.shop

import android.app.Application
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import sampleshared.KoruEngine
import sampleshared.ShopNative

class ShopApplication : Application() {
    /** The store, once the engine has loaded. From then on, reading its state waits for nothing. */
    lateinit var shop: Deferred<ShopNative>
        private set

    override fun onCreate() {
        super.onCreate()
        KoruEngine.attach(this)
        KoruEngine.shared.followSystem(this)
        // The first call loads the engine and waits for it, so it is made off the main thread.
        shop = CoroutineScope(Dispatchers.IO).async { ShopNative.shared.also { it.stateFlow.value } }
    }
}
