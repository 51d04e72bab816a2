// The type through which `derive(Eq)` states its requirements.

use crate::marker::{PhantomData, PointeeSized};

#[doc(hidden)]
pub struct AssertParamIsEq<T: Eq + PointeeSized>(PhantomData<T>);
