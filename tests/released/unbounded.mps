NAME unbounded
ROWS
 N cost
 E link
 G floor
COLUMNS
 a cost -1 link 0.3
 a floor 1
 b cost 0.1 link -0.7
 c cost 1 floor 1
RHS
 r link 1 floor 2
BOUNDS
 UP d c 4
ENDATA
