(module (func (export "main") (param $n i64) (result i64) (local $x i64)
  (local.set $x (i64.const 1))
  (loop $turn
    (local.set $x (i64.and
      (i64.add (i64.mul (local.get $x) (i64.const 1103515245)) (i64.const 12345))
      (i64.const 0x7FFFFFFF)))
    (br_if $turn (i64.gt_s (local.tee $n (i64.sub (local.get $n) (i64.const 1))) (i64.const 0))))
  (local.get $x)))
