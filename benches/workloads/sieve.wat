(module
  (memory 16)
  (func (export "main") (param $size i64) (result i64) (local $n i32) (local $i i32) (local $j i32) (local $count i32)
    (memory.fill (i32.const 0) (i32.const 0) (i32.const 1000000))
    (local.set $n (i32.wrap_i64 (local.get $size)))
    (local.set $i (i32.const 2))
    (loop $numbers
      (block $next
        (br_if $next (i32.load8_u (local.get $i)))
        (local.set $count (i32.add (local.get $count) (i32.const 1)))
        (br_if $next (i32.ge_u (local.tee $j (i32.add (local.get $i) (local.get $i))) (local.get $n)))
        (loop $multiples
          (i32.store8 (local.get $j) (i32.const 1))
          (br_if $multiples (i32.lt_u (local.tee $j (i32.add (local.get $j) (local.get $i))) (local.get $n)))))
      (br_if $numbers (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (local.get $n))))
    (i64.extend_i32_u (local.get $count))))
