DONE = 0
FAULTY = 1  # the plan breaks a rule, a call is unplanned or a row was not read
UNUSABLE = 2  # the input or the request cannot be used
INTERRUPTED = 130
