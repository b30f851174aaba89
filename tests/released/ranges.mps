NAME ranges
ROWS
 N cost
 L a
 G b
 E c
 E d
COLUMNS
 x cost 1.1 a 1
 x b 0.3 c 1
 y cost -2 a 3
 y c -1 d 0.7
 z cost 0.4 b 1
 z d 1
RHS
 r cost -10 a 9
 r b 1 c 0.5
 r d 3
RANGES
 w a 4 b 2.5
 w c -1.5 d 1
BOUNDS
 FR d x
 MI d y
 UP d y 6
 LO d z -1
ENDATA
