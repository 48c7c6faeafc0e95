import static org.junit.jupiter.api.Assertions.assertEquals;

import conformance.KoruEngine;
import conformance.KoruReceiverKt;
import conformance.PostOfficeNative;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JavaActionTest {
    @Test
    void anActionIsALambdaWithoutAResult() {
        try (KoruEngine engine = new KoruEngine()) {
            List<String> heard = new ArrayList<>();
            PostOfficeNative office = new PostOfficeNative("York", engine);
            KoruReceiverKt.withoutWaiting(office, it -> heard.add(it.stamp("a", 1L)));
            engine.withoutWaiting(() -> heard.add("b"));
            engine.load();
            assertEquals(List.of("a", "b"), heard);
        }
    }
}
