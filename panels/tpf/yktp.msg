YKTP001 'No such system' .ALARM=YES
'site.xml declares no z/TPF system &NAME.. It declares: &NAMES..'

YKTP002 'Return code &RC'
'The command ended with return code &RC.. Its replies say why.'

YKTP003
'The z/TPF system that takes the commands. F10 and F11 go through those that ' +
'site.xml declares.'
