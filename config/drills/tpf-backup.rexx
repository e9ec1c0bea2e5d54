/* REXX: a solution of the drill tpf-backup. */
/* Bookings stay in VFA, and no copy holds them until they are filed. */
call tpf 'ZVFAC FILE'
call tpf 'ZFDRS SPLIT SETNAME-TPFSI'
call await_set 'TPFSI', 'SPLIT BY OPER', 20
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

stop:
  say arg(2) 'ended with return code' arg(1)'.'
  exit 8
