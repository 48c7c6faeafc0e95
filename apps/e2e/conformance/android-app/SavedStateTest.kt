import android.os.Bundle
import android.os.Parcel
import android.os.Parcelable
import androidx.activity.ComponentActivity
import androidx.activity.compose.setContent
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.lifecycle.SavedStateHandle
import androidx.lifecycle.ViewModel
import androidx.lifecycle.ViewModelProvider
import org.junit.Assert.assertEquals
import org.junit.Assert.assertNotSame
import org.junit.Assert.assertSame
import org.junit.Test
import org.junit.runner.RunWith
import org.robolectric.Robolectric
import org.robolectric.RobolectricTestRunner
import org.robolectric.annotation.Config
import org.robolectric.annotation.GraphicsMode
import sampleshared.Payment
import sampleshared.Product
import sampleshared.ShopState

class SavingModel(val handle: SavedStateHandle) : ViewModel()

/** Its settings are those of the sample's own test, so that both share one Android. */
@RunWith(RobolectricTestRunner::class)
@GraphicsMode(GraphicsMode.Mode.NATIVE)
@Config(sdk = [35])
class SavedStateTest {
    private val tea = Product("tea", "Green tea", 450)
    private var remembered: Product? = null

    private fun start(saved: Bundle?, initial: Product) =
        Robolectric.buildActivity(ComponentActivity::class.java).create(saved).also {
            it.get().setContent { remembered = rememberSaveable { initial } }
            it.start().resume().visible()
        }

    private fun handleOf(activity: ComponentActivity) = ViewModelProvider(activity)[SavingModel::class.java].handle

    /** What the system gives a new process: a bundle that is read from the bytes of the old one. */
    private fun Parcelable.inNewProcess(): Bundle {
        val bytes = Parcel.obtain().also { writeToParcel(it, 0) }.marshall()
        val parcel = Parcel.obtain().apply { unmarshall(bytes, 0, bytes.size) }
        parcel.setDataPosition(0)
        return checkNotNull(parcel.readBundle(Product::class.java.classLoader))
    }

    @Test
    fun dataSurvivesTheDeathOfAProcess() {
        val first = start(null, tea)
        handleOf(first.get())["payments"] = arrayListOf(Payment.Cash, Payment.Card("4242"))
        val saved = Bundle().apply { putSerializable("product", tea) }
        first.pause().stop().saveInstanceState(saved).destroy()

        val restored = saved.inNewProcess()
        val second = start(restored, tea.copy(name = "Not restored")).get()
        assertEquals(tea, remembered)
        assertNotSame(tea, remembered)
        assertEquals(tea, restored.getSerializable("product", Product::class.java))
        val (cash, card) = checkNotNull(handleOf(second).get<List<Payment>>("payments"))
        assertSame(Payment.Cash, cash)
        assertEquals(Payment.Card("4242"), card)
    }

    @Test
    fun theStateOfAStoreIsDataToo() {
        val state = ShopState(listOf(tea), false, 0, emptyList())
        val restored = Bundle().apply { putSerializable("state", state) }.inNewProcess()
        assertEquals(state, restored.getSerializable("state", ShopState::class.java))
    }
}
