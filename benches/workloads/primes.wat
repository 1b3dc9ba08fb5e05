(module (func (export "main") (param $n i64) (result i64) (local $count i64) (local $d i64)
  (loop $next
    (local.set $d (i64.const 2))
    (block $composite
      (if (i64.ge_s (local.get $n) (i64.const 4)) (then
        (loop $try
          (br_if $composite (i64.eqz (i64.rem_s (local.get $n) (local.get $d))))
          (local.set $d (i64.add (local.get $d) (i64.const 1)))
          (br_if $try (i64.le_s (i64.mul (local.get $d) (local.get $d)) (local.get $n))))))
      (local.set $count (i64.add (local.get $count) (i64.const 1))))
    (br_if $next (i64.gt_s (local.tee $n (i64.sub (local.get $n) (i64.const 1))) (i64.const 1))))
  (local.get $count)))
