(module
  (memory 6)
  (func (export "main") (param $n i64) (result i64)
    (local $stride i32) (local $size i32) (local $row i32) (local $column i32) (local $p i32) (local $q i32) (local $sum f64)
    (local.set $stride (i32.shl (i32.wrap_i64 (local.get $n)) (i32.const 3)))
    (local.set $size (i32.mul (local.get $stride) (i32.wrap_i64 (local.get $n))))
    (loop $fill
      (f64.store (local.get $p) (f64.convert_i32_u (i32.rem_u (local.get $q) (i32.const 7))))
      (f64.store offset=115200 (local.get $p) (f64.convert_i32_u (i32.rem_u (local.get $q) (i32.const 5))))
      (local.set $q (i32.add (local.get $q) (i32.const 1)))
      (br_if $fill (i32.lt_u (local.tee $p (i32.add (local.get $p) (i32.const 8))) (local.get $size))))
    (loop $rows
      (local.set $column (i32.const 0))
      (loop $columns
        (local.set $sum (f64.const 0.0))
        (local.set $p (local.get $row))
        (local.set $q (local.get $column))
        (loop $terms
          (local.set $sum (f64.add (local.get $sum) (f64.mul (f64.load (local.get $p)) (f64.load offset=115200 (local.get $q)))))
          (local.set $p (i32.add (local.get $p) (i32.const 8)))
          (br_if $terms (i32.lt_u (local.tee $q (i32.add (local.get $q) (local.get $stride))) (local.get $size))))
        (f64.store offset=230400 (i32.add (local.get $row) (local.get $column)) (local.get $sum))
        (br_if $columns (i32.lt_u (local.tee $column (i32.add (local.get $column) (i32.const 8))) (local.get $stride))))
      (br_if $rows (i32.lt_u (local.tee $row (i32.add (local.get $row) (local.get $stride))) (local.get $size))))
    (i64.trunc_f64_s (f64.load offset=230392 (local.get $size)))))
