// The buffer of a `Vec`, which diagnostics about auto traits name.

use core::marker::PhantomData;

use crate::alloc::{Allocator, Global};

pub(crate) struct RawVec<T, A: Allocator = Global> { alloc: A, _marker: PhantomData<T> }
