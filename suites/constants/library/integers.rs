// The methods of numbers and characters.
//@ edition: 2021
//@ check-pass
#![allow(unused)]
use std::num::NonZeroU8;
use std::time::Duration;

const _: () = {
    assert!(200u8.wrapping_add(100) == 44 && 200u8.saturating_add(100) == 255 && 200u8.checked_add(100).is_none());
    assert!(matches!(i8::MIN.overflowing_rem(-1), (0, true)) && matches!(1u8.overflowing_shl(9), (2, true)));
    assert!(3u8.wrapping_pow(200) == 161 && (-3i8).saturating_pow(201) == i8::MIN && 2u32.pow(10) == 1024);
    assert!((-7i8).div_euclid(2) == -4 && (-7i8).rem_euclid(2) == 1 && 7u8.div_ceil(2) == 4);
    assert!(5u8.next_power_of_two() == 8 && 5u8.next_multiple_of(3) == 6 && 5u8.checked_add_signed(-6).is_none());
    assert!(0x1234u16.swap_bytes() == 0x3412 && 0x1234u16.rotate_left(4) == 0x2341 && 1u8.reverse_bits() == 128);
    assert!((-2i8).count_ones() == 7 && 6u16.leading_zeros() == 13 && 0u8.trailing_zeros() == 8);
    assert!(u16::from_be_bytes([1, 2]) == 258 && 258u16.to_le_bytes()[0] == 2 && 258u16.to_be_bytes()[0] == 1);
    assert!(1000u32.ilog10() == 3 && 99u32.isqrt() == 9 && i8::MIN.unsigned_abs() == 128 && 2u8.isqrt() == 1);
    assert!(matches!(i8::from_str_radix("-7f", 16), Ok(-127)) && u8::from_str_radix("256", 10).is_err());
    assert!(NonZeroU8::new(0).is_none() && NonZeroU8::new(3).unwrap().get() == 3 && NonZeroU8::MIN.get() == 1);
    assert!(b'a'.to_ascii_uppercase() == b'A' && 'é'.len_utf8() == 2 && matches!('f'.to_digit(16), Some(15)));
    assert!(char::from_u32(0xd800).is_none() && char::MAX as u32 == 0x10ffff);
    assert!(1f32.to_bits() == 0x3f80_0000 && f64::NAN.is_nan() && f32::MAX.to_bits() == 0x7f7f_ffff);
    assert!(Duration::from_millis(1500).as_secs() == 1 && Duration::new(1, 5_000).subsec_micros() == 5);
};

fn main() {}
