// The types through which `derive(Clone)` states its requirements.

use crate::marker::{PhantomData, PointeeSized};

#[doc(hidden)]
pub struct AssertParamIsClone<T: Clone + PointeeSized>(PhantomData<T>);

#[doc(hidden)]
pub struct AssertParamIsCopy<T: Copy + PointeeSized>(PhantomData<T>);
