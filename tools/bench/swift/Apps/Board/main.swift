import Board
import Footprint

try printFootprint { try ChessNative().moveNumber() == 1 }
