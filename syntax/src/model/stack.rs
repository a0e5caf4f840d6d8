//! Recursion that cannot overflow the stack.

/// Runs one level of a recursion over expressions, on a new stack segment if this one is nearly full.
#[inline]
pub(crate) fn grow<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}
