import Footprint
import SampleShared

try printFootprint { try CounterNative().increment() == 1 }
