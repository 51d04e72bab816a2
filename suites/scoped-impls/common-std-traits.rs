// The traits of the standard library take scoped impls, whatever their provided methods ask of Self.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![allow(incomplete_features)]
#![feature(scoped_impl_trait_for_type)]

use std::{fmt, future::Future, hash, io, ops, pin::Pin, str::FromStr, task};

use impl Iterator for (u8, char) {
    type Item = u8;
    fn next(&mut self) -> Option<Self::Item> { None }
}
use impl IntoIterator for (u8, bool) {
    type Item = bool;
    type IntoIter = std::iter::Once<bool>; //~ WARN less visible
    fn into_iter(self) -> Self::IntoIter { std::iter::once(self.1) }
}
use impl ops::Add for bool {
    type Output = u8;
    fn add(self, other: bool) -> u8 { self as u8 + other as u8 }
}
use impl ops::Deref for (u16,) {
    type Target = u16;
    fn deref(&self) -> &u16 { &self.0 }
}
use impl ops::Index<bool> for [u8; 2] {
    type Output = u8;
    fn index(&self, _: bool) -> &u8 { &0 }
}
use impl fmt::Display for () {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result { out.write_str("unit") }
}
use impl hash::Hash for f32 {
    fn hash<H: hash::Hasher>(&self, state: &mut H) { state.write_u32(self.to_bits()) }
}
use impl FromStr for () {
    type Err = ();
    fn from_str(_: &str) -> Result<(), ()> { Ok(()) }
}
use impl io::Write for u64 {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> { Ok(bytes.len()) }
    fn flush(&mut self) -> io::Result<()> { Ok(()) } //~ WARN less visible
}
use impl Future for char {
    type Output = u32;
    fn poll(self: Pin<&mut Self>, _: &mut task::Context<'_>) -> task::Poll<u32> { task::Poll::Ready(0) }
}

fn main() {
    let _: u8 = (0u8, 'a').map(|n| n + 1).sum();
    for flag in (0u8, true) {
        let _: u8 = flag + flag;
    }
    let _: u32 = (7u16,).count_ones();
    let _: u8 = [1u8, 2][true];
    let _ = format!("{}", ());
    hash::Hash::hash(&1f32, &mut hash::DefaultHasher::new());
    let _ = "".parse::<()>();
    let _ = io::Write::write_all(&mut 0u64, b"");
    let _ = async { 'a'.await + 1 };
}
