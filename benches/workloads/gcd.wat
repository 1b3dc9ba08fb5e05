(module (func (export "main") (param $n i64) (result i64)
  (local $sum i64) (local $a i64) (local $b i64) (local $rest i64)
  (loop $next
    (local.set $a (local.get $n))
    (local.set $b (i64.const 720720))
    (loop $step
      (local.set $rest (i64.rem_s (local.get $a) (local.get $b)))
      (local.set $a (local.get $b))
      (br_if $step (i64.ne (local.tee $b (local.get $rest)) (i64.const 0))))
    (local.set $sum (i64.add (local.get $sum) (local.get $a)))
    (br_if $next (i64.gt_s (local.tee $n (i64.sub (local.get $n) (i64.const 1))) (i64.const 0))))
  (local.get $sum)))
