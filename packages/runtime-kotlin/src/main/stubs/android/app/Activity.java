// Only Kotlin's compiler reads this part of Android's API. No class is built from it.
package android.app;

public abstract class Activity extends android.content.Context {
    public native boolean isChangingConfigurations();
}
