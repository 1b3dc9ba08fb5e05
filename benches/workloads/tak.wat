(module
  (func (export "main") (param $n i64) (result i64)
    (call $tak (i64.mul (local.get $n) (i64.const 3)) (i64.mul (local.get $n) (i64.const 2)) (local.get $n)))
  (func $tak (param $x i64) (param $y i64) (param $z i64) (result i64)
    (if (i64.ge_s (local.get $y) (local.get $x)) (then (return (local.get $z))))
    (call $tak
      (call $tak (i64.sub (local.get $x) (i64.const 1)) (local.get $y) (local.get $z))
      (call $tak (i64.sub (local.get $y) (i64.const 1)) (local.get $z) (local.get $x))
      (call $tak (i64.sub (local.get $z) (i64.const 1)) (local.get $x) (local.get $y)))))
