* A workshop shares its hours and its timber among four products, for the most profit.
NAME          WORKSHOP
OBJSENSE
    MAX
ROWS
 N  profit
 L  hours
 L  timber
COLUMNS
    chairs    profit    45             hours     3
    chairs    timber    2
    tables    profit    110            hours     5
    tables    timber    9
    shelves   profit    38             hours     1
    shelves   timber    4
    stools    profit    16             hours     2
    stools    timber    1
RHS
    limit     hours     160            timber    200
BOUNDS
 UP demand    shelves   12
 LO demand    stools    5
ENDATA
