// `extern` names a known calling convention.

extern "systen" fn f() {} //~ ERROR invalid ABI: found `systen`

fn main() {}
