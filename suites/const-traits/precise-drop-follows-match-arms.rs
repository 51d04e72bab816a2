// Each arm moves all that its variant holds, so nothing is left to drop.
//@ check-pass
#![feature(const_trait_impl, const_destruct, const_precise_live_drops)]
use std::marker::Destruct;

pub const fn good<A, B: [const] Destruct>(either: Result<A, B>) -> Option<A> {
    match either { Ok(a) => Some(a), Err(_b) => None }
}

fn main() {}
