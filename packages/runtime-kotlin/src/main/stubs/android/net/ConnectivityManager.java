// Only Kotlin's compiler reads this part of Android's API. No class is built from it.
package android.net;

public class ConnectivityManager {
    public native Network getActiveNetwork();

    public native void registerDefaultNetworkCallback(NetworkCallback callback);

    public static class NetworkCallback {
        public native void onAvailable(Network network);

        public native void onLost(Network network);
    }
}
