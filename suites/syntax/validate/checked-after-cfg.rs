// What only validation refuses is accepted under a false `cfg`.
//@ check-pass

#[cfg(false)]
mod removed {
    fn free(self);
    const UNSET: u8;
    pub impl Trait for Type { pub const fn f(); }
}
fn main() {}
