// The library's macros have their documented types.
//@ check-pass
//@ revisions: old new
//@[new] edition: 2021

use std::fmt::Write;

thread_local!(static COUNT: u8 = 0);

fn main() {
    let list: Vec<Box<dyn Send>> = vec![Box::new(1), Box::new("a")];
    let mut text: String = format!("{} {:?}", list.len(), vec![0u8; 2]);
    writeln!(text, "{:>1$}", 1, 4).unwrap();
    assert_eq!(text, "", "{}", COUNT.with(|count| *count));
    debug_assert!(matches!(dbg!(1), 0 | 1), "no");
    let _: u8 = match text.len() { 0 => todo!(), 1 => unreachable!("{}", 1), _ => panic!("stop") };
}
