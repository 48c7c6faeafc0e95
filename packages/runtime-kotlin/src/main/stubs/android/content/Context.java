// Only Kotlin's compiler reads this part of Android's API. No class is built from it.
package android.content;

public abstract class Context {
    public abstract Context getApplicationContext();

    public abstract Object getSystemService(String name);
}
