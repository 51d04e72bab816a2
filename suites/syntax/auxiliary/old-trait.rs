//@ edition: 2015
#[macro_export]
macro_rules! taker { ($ty:tt) => { trait Taker { fn take($ty); } }; }
