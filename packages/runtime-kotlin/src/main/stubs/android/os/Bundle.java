// Only Kotlin's compiler reads this part of Android's API. No class is built from it.
package android.os;

public final class Bundle {}
