package com.example.shop

import android.graphics.Bitmap
import androidx.compose.ui.test.ExperimentalTestApi
import androidx.compose.ui.test.hasSetTextAction
import androidx.compose.ui.test.hasText
import androidx.compose.ui.test.junit4.createAndroidComposeRule
import androidx.compose.ui.test.onNodeWithContentDescription
import androidx.compose.ui.test.performClick
import androidx.compose.ui.test.performTextInput
import androidx.core.view.drawToBitmap
import kotlinx.coroutines.test.StandardTestDispatcher
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.robolectric.RobolectricTestRunner
import org.robolectric.annotation.Config
import org.robolectric.annotation.GraphicsMode
import java.io.File

private const val PATIENCE_MILLISECONDS = 60_000L

/** Starts the app on Android 15's own classes, with the real engine and the real store. */
@OptIn(ExperimentalTestApi::class)
@RunWith(RobolectricTestRunner::class)
@GraphicsMode(GraphicsMode.Mode.NATIVE)
@Config(sdk = [35], qualifiers = "w360dp-h560dp-xhdpi")
class ShopScreenTest {
    // By default the rule lets a collector go on in the thread that woke it, and a layout under way can miss its state.
    @get:Rule
    val compose = createAndroidComposeRule<ShopActivity>(StandardTestDispatcher())

    @Test
    fun searchesAndFillsTheCart() {
        awaitText("Honey")
        add("Honey")
        compose.onNode(hasSetTextAction()).performTextInput("tea")
        compose.waitUntilDoesNotExist(hasText("Toast rack"), PATIENCE_MILLISECONDS)
        add("Green tea")
        add("Green tea")
        add("Teapot")

        awaitText("2 × Green tea")
        awaitText("$40.80")
        savePicture(File("build/shop.png"))
    }

    private fun add(product: String) = compose.onNodeWithContentDescription("Add $product").performClick()

    private fun awaitText(text: String) = compose.waitUntilExactlyOneExists(hasText(text), PATIENCE_MILLISECONDS)

    private fun savePicture(file: File) {
        val picture = compose.runOnIdle { compose.activity.window.decorView.drawToBitmap() }
        file.outputStream().use { picture.compress(Bitmap.CompressFormat.PNG, 100, it) }
    }
}
