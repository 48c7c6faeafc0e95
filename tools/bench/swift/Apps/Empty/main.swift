import Footprint

try printFootprint { true }
