package koru.internal.app

import android.app.Activity
import android.app.Application
import android.content.Context
import android.net.ConnectivityManager
import android.net.Network
import android.os.Bundle
import java.util.Collections
import java.util.WeakHashMap

private const val PERMISSION = "android.permission.ACCESS_NETWORK_STATE"

private fun <T> weakSet(): MutableSet<T> = Collections.newSetFromMap(WeakHashMap())

/**
 * Passes Android's default network and the app's started activities on to engines, which it holds weakly.
 * An app has one, since Android limits its callbacks. Only Android can load this class.
 */
internal class AndroidSystem private constructor(private val application: Application) {
    private val followers = weakSet<AppSettings>()
    private val started = weakSet<Activity>()
    private var isActive = false
    private var network: Network? = null

    private val networks = object : ConnectivityManager.NetworkCallback() {
        override fun onAvailable(available: Network) = change { network = available }

        override fun onLost(lost: Network) = change { if (lost == network) network = null }
    }

    private val activities = object : Application.ActivityLifecycleCallbacks {
        override fun onActivityStarted(activity: Activity) = change { show(activity) }

        override fun onActivityResumed(activity: Activity) = onActivityStarted(activity)

        override fun onActivityStopped(activity: Activity) = change {
            started -= activity
            // Its successor is about to start, as when the device is turned.
            if (!activity.isChangingConfigurations()) isActive = started.isNotEmpty()
        }

        override fun onActivityDestroyed(activity: Activity) {
            change { if (activity in started) onActivityStopped(activity) }
        }

        override fun onActivityCreated(activity: Activity, state: Bundle?) {}

        override fun onActivityPaused(activity: Activity) {}

        override fun onActivitySaveInstanceState(activity: Activity, state: Bundle) {}
    }

    private fun start() {
        try {
            val manager = checkNotNull(application.getSystemService("connectivity") as ConnectivityManager?) {
                "KoruEngine.followSystem needs a ConnectivityManager, and this context has none."
            }
            // A callback waits for this lock, and so never comes before the older answer.
            change {
                manager.registerDefaultNetworkCallback(networks)
                network = manager.getActiveNetwork()
            }
        } catch (error: SecurityException) {
            throw IllegalStateException("KoruEngine.followSystem needs $PERMISSION in the app's manifest.", error)
        }
        application.registerActivityLifecycleCallbacks(activities)
    }

    private fun show(activity: Activity) {
        started += activity
        isActive = true
    }

    @Synchronized
    private fun change(work: () -> Unit) {
        work()
        for (settings in followers) {
            settings.isOnline = network != null
            settings.isActive = isActive
        }
    }

    companion object {
        /** Each test on Robolectric has another application. */
        private var current: AndroidSystem? = null

        @Synchronized
        fun lead(settings: AppSettings, context: Any) {
            val application = context as? Application ?: (context as Context).getApplicationContext() as? Application
            requireNotNull(application) { "KoruEngine.followSystem needs a context that belongs to an Application." }
            val system =
                current?.takeIf { it.application === application } ?: AndroidSystem(application).apply { start() }
            current = system
            system.change {
                system.followers += settings
                if (context is Activity) system.show(context)
            }
        }
    }
}
