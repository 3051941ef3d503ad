Minimize
 cost: 7 school + 3 hall + 12 arena
Subject To
 room: 150 school + 60 hall + 250 arena >= 200
Binary
 school hall arena
End
