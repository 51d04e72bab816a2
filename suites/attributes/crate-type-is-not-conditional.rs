// The crate's name and type cannot come from a `cfg_attr`.
#![cfg_attr(true, crate_type = "bin")]
//~^ ERROR `crate_type` within an `#![cfg_attr]` attribute is forbidden
//~| ERROR `crate_type` within an `#![cfg_attr]` attribute is forbidden
//~| ERROR `main` function not found in crate `crate_type_is_not_conditional`
