(module (func (export "main") (param $pixel i64) (result i64) (local $turns i64) (local $n i64)
  (local $cx f64) (local $cy f64) (local $x f64) (local $y f64) (local $xx f64) (local $yy f64)
  (local.set $pixel (i64.mul (local.get $pixel) (local.get $pixel)))
  (loop $next
    (local.set $pixel (i64.sub (local.get $pixel) (i64.const 1)))
    (local.set $cx (f64.sub
      (f64.mul (f64.convert_i64_s (i64.rem_s (local.get $pixel) (i64.const 200))) (f64.const 0.015))
      (f64.const 2)))
    (local.set $cy (f64.sub
      (f64.mul (f64.convert_i64_s (i64.div_s (local.get $pixel) (i64.const 200))) (f64.const 0.015))
      (f64.const 1.5)))
    (local.set $n (i64.const 0))
    (local.set $x (local.tee $y (local.tee $xx (local.tee $yy (f64.const 0)))))
    (block $done (loop $turn
      (local.set $y (f64.add
        (f64.mul (f64.mul (local.get $x) (local.get $y)) (f64.const 2)) (local.get $cy)))
      (local.set $x (f64.add (f64.sub (local.get $xx) (local.get $yy)) (local.get $cx)))
      (br_if $done (i64.ge_s (local.tee $n (i64.add (local.get $n) (i64.const 1))) (i64.const 100)))
      (br_if $turn (f64.le
        (f64.add
          (local.tee $xx (f64.mul (local.get $x) (local.get $x)))
          (local.tee $yy (f64.mul (local.get $y) (local.get $y))))
        (f64.const 4)))))
    (local.set $turns (i64.add (local.get $turns) (local.get $n)))
    (br_if $next (i64.gt_s (local.get $pixel) (i64.const 0))))
  (local.get $turns)))
