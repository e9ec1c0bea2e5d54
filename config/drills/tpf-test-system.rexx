/* REXX: a solution of the drill tpf-test-system. */
call tpf 'ZVFAC FILE'
call tpf 'ZFDRS SPLIT SETNAME-TPFSI'
call await_set 'TPFSI', 'SPLIT BY OPER', 20
call tpf 'SIM IPL SYSTEM(TPFT)'
call tpf 'TPFT/ZCYCL NORM'
call await 'SIM300I', 'test has ended'
call tpf 'SIM HALT SYSTEM(TPFT)'
call tpf 'ZFDRS RESUME SETNAME-TPFSI'
call await_set 'TPFSI', 'DUPLEX', 120
exit 0

tpf:
  address tpf arg(1)
  if rc <> 0 then call stop rc, arg(1)
  return

/* Waits for up to so many seconds, until all 20 pairs of the set are
   in this state. */
await_set:
  parse arg set, state, seconds
  do waited = 0 by 2 to seconds
    call outtrap 'summary.'
    call tpf 'ZFDRS STATUS SETNAME-'set
    call outtrap 'OFF'
    do line = 1 to summary.0
      parse var summary.line label ' -' count .
      if label = state & count = 20 then return
    end
    call tpf 'SIM ADVANCE SEC(2)'
  end
  call stop 8, 'The wait for' state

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
