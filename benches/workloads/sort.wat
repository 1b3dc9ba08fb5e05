(module
  (memory 1)
  (func (export "main") (param $n i64) (result i64) (local $seed i64) (local $x i64) (local $i i32) (local $j i32) (local $end i32)
    (local.set $seed (i64.const 1))
    (local.set $end (i32.shl (i32.wrap_i64 (local.get $n)) (i32.const 3)))
    (loop $insert
      (local.set $seed (i64.and (i64.add (i64.mul (local.get $seed) (i64.const 1103515245)) (i64.const 12345)) (i64.const 2147483647)))
      (if (i64.gt_s (local.tee $x (i64.load (local.tee $j (local.get $i)))) (local.get $seed))
        (then (loop $shift
          (i64.store offset=8 (local.get $j) (local.get $x))
          (br_if $shift (i64.gt_s (local.tee $x (i64.load (local.tee $j (i32.sub (local.get $j) (i32.const 8))))) (local.get $seed))))))
      (i64.store offset=8 (local.get $j) (local.get $seed))
      (br_if $insert (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 8))) (local.get $end))))
    (i64.load (i32.shr_u (local.get $end) (i32.const 1)))))
