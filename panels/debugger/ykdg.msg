YKDG001 'No such exec' .ALARM=YES
'Type the name of an exec in your libraries, or of a data set or member.'

YKDG002
'b sets a breakpoint on the line, or takes it away. j makes the line the ' +
'next to run, and runs nothing in between.'

YKDG003
'An exec that TSO would find, such as BACKUP, or a data set or member, such ' +
'as ''BCM.DEMO.EXEC(BACKUP)''.'

YKDG004
'What the exec gets as its argument.'

YKDG005
'The line that the exec reads.'
