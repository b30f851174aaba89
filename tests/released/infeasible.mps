NAME infeasible
ROWS
 N cost
 G demand
 L hours
 E mix
COLUMNS
 a cost 1 demand 0.7
 a hours 3 mix 1
 b cost 2 demand 1.1
 b hours 7 mix -3
RHS
 r demand 10 hours 20
BOUNDS
 FR d b
ENDATA
