/* REXX: a solution of the drill tpf-site-loss. */
/* The mirror carries only what reaches a disk, so stop delaying. */
call tpf 'ZRTDM MODIFY RECID-PN VFAF-IMMED'
call tpf 'ZRTDM MODIFY RECID-FL VFAF-IMMED'
call tpf 'ZVFAC FILE'
call await 'SIM001W', 'SITE EAST'

call load 'UR.', 'TPFUR', 'WEST'
/* EAST cannot answer, so only the secondary side is asked. */
call bcm 'YKQUERY STEM(UR.) TO(SECONDARY)'
if ur.DuplexCt <> ur.Pair.0 then call stop 8, 'The check for DUPLEX'
call bcm 'YKRECVER STEM(UR.)'
call tpf 'SIM IPL SYSTEM(TPFW)'
call tpf 'TPFW/ZCYCL NORM'
call check_modules 'TPFW'
exit 0

/* A system cycles to NORM even if it has lost modules since its IPL. */
check_modules:
  call outtrap 'modules.'
  call tpf arg(1)'/ZDMFS'
  call tpf arg(1)'/ZPAGE'
  call outtrap 'OFF'
  online = 0
  do line = 1 to modules.0
    if pos(' ONLINE', modules.line) > 0 then online = online + 1
  end
  if online < 20 then call stop 8, 'The check of the modules'
  return

tpf:
  address tpf arg(1)
  if rc <> 0 then call stop rc, arg(1)
  return

load:
  parse arg stem, group, dad
  call YKLOAD 'STEM('stem') PREFIX(TPF.DEMO) GROUP('group')',
    'DAD('dad') ROUTE(DEMO) MSG(MSG.)'
  if result <> 0 then call stop result, 'YKLOAD of' group
  return

bcm:
  call must arg(1) 'MSG(MSG.)'
  return

must:
  parse arg command
  command
  if rc <> 0 then call stop rc, command
  return

stop:
  say arg(2) 'ended with return code' arg(1)'.'
  exit 8

/* Waits for a console message with this ID and these words in it, and
   gives up after seven quiet minutes. */
await:
  parse arg id, words
  call outtrap 'opened.'
  call must 'YKCONMSG OP(OPEN) MSGID('id') TIMEOUT(60)'
  parse var opened.1 "HANDLE(x'" handle "')"
  quiet = 0
  do until pos(words, caught.1) > 0 | quiet = 7
    caught.1 = ''
    call outtrap 'caught.'
    "YKCONMSG OP(GET) HANDLE(X'"handle"')"
    if rc <> 1 then quiet = quiet + 1
  end
  "YKCONMSG OP(CLOSE) HANDLE(X'"handle"')"
  call outtrap 'OFF'
  if quiet = 7 then call stop 8, 'The wait for' id words
  return
