// The functions of slices, strings, pointers and cells.
//@ edition: 2021
//@ check-pass
#![allow(unused, invalid_from_utf8)]
use std::cell::Cell;
use std::mem::{self, MaybeUninit};
use std::ptr::{self, NonNull};

static TEXT: String = String::new();
static LIST: Vec<u64> = Vec::new();

const _: () = {
    let mut numbers = [1u16, 2, 3, 4];
    numbers.swap(0, 3);
    let (front, back) = numbers.split_at_mut(2);
    front.copy_from_slice(back);
    assert!(matches!(numbers, [3, 1, 3, 1]) && matches!(numbers.split_last(), Some((1, [3, 1, 3]))));
    assert!(matches!(numbers.first_chunk::<2>(), Some([3, 1])) && numbers.last_chunk::<5>().is_none());
    assert!(" a ".trim_ascii().len() == 1 && !"é".is_char_boundary(1) && std::str::from_utf8(b"\xff").is_err());
    assert!(c"ab".to_bytes().len() == 2 && TEXT.is_empty() && LIST.as_slice().is_empty());

    let start = numbers.as_mut_ptr();
    unsafe {
        start.add(1).write(9);
        ptr::copy(start, start.add(2), 2);
        assert!(start.add(3).read() == 9 && start.add(3).offset_from(start) == 3);
        assert!(*NonNull::new(start).unwrap().as_ref() == 3 && ptr::null::<u8>().as_ref().is_none());
        assert!(std::slice::from_raw_parts(start, 4)[2] == 3);
    }

    let (mut a, mut b) = (Some(1), None);
    mem::swap(&mut a, &mut b);
    assert!(a.is_none() && b.take().unwrap() == 1 && mem::replace(&mut b, Some(2)).is_none());
    let cell = Cell::new(1);
    assert!(cell.replace(2) == 1 && cell.get() == 2);
    let mut slot = MaybeUninit::<u8>::uninit();
    slot.write(5);
    assert!(unsafe { slot.assume_init() } == 5 && mem::needs_drop::<String>());
};

fn main() {}
