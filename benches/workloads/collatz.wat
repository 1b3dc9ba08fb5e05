(module (func (export "main") (param $i i64) (result i64) (local $steps i64) (local $n i64)
  (loop $start
    (if (i64.gt_s (local.tee $n (local.get $i)) (i64.const 1)) (then
      (loop $step
        (local.set $steps (i64.add (local.get $steps) (i64.const 1)))
        (local.set $n (select
          (i64.shr_u (local.get $n) (i64.const 1))
          (i64.add (i64.mul (local.get $n) (i64.const 3)) (i64.const 1))
          (i64.eqz (i64.and (local.get $n) (i64.const 1)))))
        (br_if $step (i64.gt_s (local.get $n) (i64.const 1))))))
    (br_if $start (i64.gt_s (local.tee $i (i64.sub (local.get $i) (i64.const 1))) (i64.const 0))))
  (local.get $steps)))
