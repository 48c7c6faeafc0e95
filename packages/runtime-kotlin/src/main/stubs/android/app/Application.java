// Only Kotlin's compiler reads this part of Android's API. No class is built from it.
package android.app;

import android.os.Bundle;

public abstract class Application extends android.content.Context {
    public native void registerActivityLifecycleCallbacks(ActivityLifecycleCallbacks callbacks);

    public interface ActivityLifecycleCallbacks {
        void onActivityCreated(Activity activity, Bundle state);

        void onActivityStarted(Activity activity);

        void onActivityResumed(Activity activity);

        void onActivityPaused(Activity activity);

        void onActivityStopped(Activity activity);

        void onActivitySaveInstanceState(Activity activity, Bundle state);

        void onActivityDestroyed(Activity activity);
    }
}
