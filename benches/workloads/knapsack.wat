(module
  (memory 2)
  (func (export "main") (param $n i64) (result i64)
    (local $item i32) (local $weight i32) (local $room i32) (local $end i32) (local $value i64) (local $with i64) (local $without i64)
    (memory.fill (i32.const 0) (i32.const 0) (i32.const 80008))
    (local.set $end (i32.shl (i32.wrap_i64 (local.get $n)) (i32.const 3)))
    (local.set $item (i32.const 1))
    (loop $items
      (local.set $weight (i32.shl (i32.add (i32.rem_u (i32.mul (local.get $item) (i32.const 7)) (i32.const 31)) (i32.const 1)) (i32.const 3)))
      (local.set $value (i64.extend_i32_u (i32.rem_u (i32.mul (local.get $item) (i32.const 13)) (i32.const 97))))
      (if (i32.ge_s (local.tee $room (local.get $end)) (local.get $weight))
        (then (loop $rooms
          (i64.store (local.get $room)
            (select
              (local.tee $with (i64.add (i64.load (i32.sub (local.get $room) (local.get $weight))) (local.get $value)))
              (local.tee $without (i64.load (local.get $room)))
              (i64.gt_s (local.get $with) (local.get $without))))
          (br_if $rooms (i32.ge_s (local.tee $room (i32.sub (local.get $room) (i32.const 8))) (local.get $weight))))))
      (br_if $items (i32.le_u (local.tee $item (i32.add (local.get $item) (i32.const 1))) (i32.const 200))))
    (i64.load (local.get $end))))
